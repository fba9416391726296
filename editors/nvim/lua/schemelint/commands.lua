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

--- Sends the request that params_for makes of the command's place, and hands on its answer.
local function ask(method, command, params_for, use)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.clients(buffer)[1]
  if not client then
    vim.notify('schemelint is not attached to this buffer; see :checkhealth schemelint', vim.log.levels.WARN)
    return
  end
  local where = { uri = vim.uri_from_bufnr(buffer), range = range_of(client, command) }
  server.request(client, method, params_for(where), function(err, answer)
    if err then
      vim.notify('schemelint: ' .. err.message, vim.log.levels.WARN)
    else
      use(answer, client, buffer)
    end
  end, buffer)
end

local function run(name, command, show)
  ask('workspace/executeCommand', command, function(where)
    return { command = name, arguments = { where } }
  end, function(text)
    show(vim.split(text, '\n'), name)
  end)
end

local function in_float(lines, name)
  vim.lsp.util.open_floating_preview(lines, 'scheme', { focus_id = name })
end

local steps_buffer

--- Shows lines in a window beside the source, in which ]] and [[ go from step to step.
local function beside(lines)
  if not (steps_buffer and vim.api.nvim_buf_is_loaded(steps_buffer)) then
    steps_buffer = vim.api.nvim_create_buf(false, true)
    vim.bo[steps_buffer].syntax = 'scheme'
    vim.bo[steps_buffer].bufhidden = 'wipe'
    for keys, flags in pairs({ [']]'] = 'W', ['[['] = 'bW' }) do
      vim.keymap.set('n', keys, function()
        vim.fn.search('^;;', flags)
        vim.cmd('normal! zt')
      end, { buffer = steps_buffer })
    end
    vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = steps_buffer })
  end
  vim.bo[steps_buffer].modifiable = true
  vim.api.nvim_buf_set_lines(steps_buffer, 0, -1, false, lines)
  vim.bo[steps_buffer].modifiable = false
  if vim.fn.bufwinid(steps_buffer) < 0 then
    vim.cmd('rightbelow vertical sbuffer ' .. steps_buffer)
    vim.cmd('wincmd p')
  end
  vim.api.nvim_win_set_cursor(vim.fn.bufwinid(steps_buffer), { 1, 0 })
end

function M.evaluate(command)
  run('schemelint.evaluate', command, in_float)
end

function M.expand_macro(command)
  run('schemelint.expandMacro', command, in_float)
end

function M.macro_steps(command)
  run('schemelint.macroSteps', command, beside)
end

local function act(kind, command, choose)
  ask('textDocument/codeAction', command, function(where)
    return { textDocument = { uri = where.uri }, range = where.range, context = { diagnostics = {}, only = { kind } } }
  end, function(actions, client)
    if #actions == 0 then
      vim.notify('schemelint: nothing was changed')
      return
    end
    choose(actions, function(action)
      if action and action.disabled then
        vim.notify('schemelint: ' .. action.disabled.reason, vim.log.levels.WARN)
      elseif action then
        vim.lsp.util.apply_workspace_edit(action.edit, client.offset_encoding)
      end
    end)
  end)
end

function M.refactor(command)
  act('refactor', command, function(actions, apply)
    vim.ui.select(actions, {
      prompt = 'Refactor',
      format_item = function(action)
        return action.title
      end,
    }, apply)
  end)
end

function M.organize_imports(command)
  act('source.organizeImports', command, function(actions, apply)
    apply(actions[1])
  end)
end

--- Moves the buffer's file, once the server has said what must change with it.
function M.move(command)
  local from, to = vim.api.nvim_buf_get_name(0), vim.fn.fnamemodify(vim.fn.expand(command.args), ':p')
  if vim.fn.getftype(to) ~= '' then
    vim.notify('schemelint: ' .. to .. ' exists', vim.log.levels.WARN)
    return
  end
  ask('workspace/willRenameFiles', command, function(where)
    return { files = { { oldUri = where.uri, newUri = vim.uri_from_fname(to) } } }
  end, function(edit, client, buffer)
    if edit then
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
    end
    vim.fn.mkdir(vim.fn.fnamemodify(to, ':h'), 'p')
    vim.api.nvim_buf_call(buffer, function()
      vim.cmd('update')
    end)
    vim.lsp.util.rename(from, to)
  end)
end

return M
