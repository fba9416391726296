-- What the scenarios share. They act as a user does, and look at buffers and windows.
local M = { notices = {} }

vim.notify = function(message)
  table.insert(M.notices, message)
end

--- Waits until look() returns what is wanted, or else fails with what it last returned.
function M.expect(what, wanted, look)
  local seen
  local arrived = vim.wait(60000, function()
    seen = look()
    return vim.deep_equal(seen, wanted)
  end, 20)
  if not arrived then
    error(('%s: got %s, want %s'):format(what, vim.inspect(seen), vim.inspect(wanted)), 2)
  end
end

function M.expect_text(what, wanted, look)
  M.expect(what, wanted, function()
    local text = look()
    return text:find(wanted, 1, true) and wanted or text
  end)
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), '\n')
end

--- Waits for a buffer's diagnostics, each given as its rule and the text that it covers.
function M.expect_findings(buffer, wanted)
  M.expect('findings', wanted, function()
    return vim.tbl_map(function(d)
      local line = vim.api.nvim_buf_get_lines(buffer, d.lnum, d.lnum + 1, false)[1]
      return (d.code or d.user_data.lsp.code) .. ' ' .. line:sub(d.col + 1, d.end_col)
    end, vim.diagnostic.get(buffer))
  end)
end

--- Opens the project's main file, and waits until the server has seen it.
function M.open_main()
  vim.cmd('edit main.scm')
  local buffer = vim.api.nvim_get_current_buf()
  M.expect_findings(buffer, { 'start-after-end 2 1' })
  return buffer
end

function M.go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search('\\V' .. text, 'c') > 0, 'no ' .. text .. ' in the buffer')
end

function M.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'mtx', false)
end

local function floats()
  return vim.tbl_filter(function(window)
    return vim.api.nvim_win_get_config(window).relative ~= ''
  end, vim.api.nvim_list_wins())
end

--- Waits for a floating window that holds a text, and closes it.
function M.expect_float(wanted)
  M.expect_text('the floating window', wanted, function()
    local window = floats()[1]
    return window and M.text(vim.api.nvim_win_get_buf(window)) or ''
  end)
  vim.api.nvim_win_close(floats()[1], true)
end

function M.health()
  vim.cmd('checkhealth schemelint')
  return M.text()
end

--- Runs a scenario and leaves Neovim, with status 1 after a failure.
function M.run(scenario)
  local passed, failure = xpcall(scenario, debug.traceback)
  io.stdout:write(passed and '\nscenario passed\n' or ('\n%s\nnotices: %s\n'):format(failure, vim.inspect(M.notices)))
  vim.cmd(passed and 'qall!' or 'cquit!')
end

return M
