local server = require('schemelint.server')

local M = {}

local function position(client, row, byte)
  local before = vim.fn.getline(row):sub(1, byte)
  local character = #before
  if client.offset_encoding ~= 'utf-8' then
    -- Each character has one leading byte; those of four bytes take two units of UTF-16.
    local _, characters = before:gsub('[^\128-\191]', '')
    local _, astral = before:gsub('[\240-\247]', '')
    character = characters + (client.offset_encoding == 'utf-32' and 0 or astral)
  end
  return { line = row - 1, character = character }
end

--- Returns what a command applies to: the cursor, the visual selection, or whole lines.
local function range_of(client, command)
  if command.range == 0 then
    local cursor = position(client, unpack(vim.api.nvim_win_get_cursor(0)))
    return { start = cursor, ['end'] = cursor }
  end
  local first, last = vim.api.nvim_buf_get_mark(0, '<'), vim.api.nvim_buf_get_mark(0, '>')
  local from, to = 0, #vim.fn.getline(command.line2)
  if vim.fn.visualmode() == 'v' and first[1] == command.line1 and last[1] == command.line2 then
    from, to = first[2], math.min(to, last[2] + (vim.o.selection == 'exclusive' and 0 or 1))
  end
  return { start = position(client, command.line1, from), ['end'] = position(client, command.line2, to) }
end

local function run(name, command)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.clients(buffer)[1]
  if not client then
    vim.notify('schemelint is not attached to this buffer; see :checkhealth schemelint', vim.log.levels.WARN)
    return
  end
  local where = { uri = vim.uri_from_bufnr(buffer), range = range_of(client, command) }
  server.request(client, 'workspace/executeCommand', { command = name, arguments = { where } }, function(err, text)
    if err then
      vim.notify('schemelint: ' .. err.message, vim.log.levels.WARN)
    else
      vim.lsp.util.open_floating_preview(vim.split(text, '\n'), 'scheme', { focus_id = name })
    end
  end, buffer)
end

function M.evaluate(command)
  run('schemelint.evaluate', command)
end

function M.expand_macro(command)
  run('schemelint.expandMacro', command)
end

return M
