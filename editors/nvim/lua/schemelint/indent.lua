-- An 'indentexpr' that asks the server, so that typing gives what `schemelint fmt` would.
local server = require('schemelint.server')

local M = {}

local expression = "v:lua.require'schemelint.indent'.column(v:lnum)"

function M.enable(buffer)
  if vim.g.schemelint_indent == false or vim.g.schemelint_indent == 0 or not vim.api.nvim_buf_is_loaded(buffer) then
    return
  end
  local options = vim.bo[buffer]
  if options.filetype == 'scheme' and (options.indentexpr == '' or options.indentexpr == expression) then
    -- 'lisp' would overrule the expression.
    options.lisp, options.indentexpr, options.indentkeys = false, expression, 'o,O,!^F'
    -- As fmt does, keep to spaces unless the file is indented with tabs.
    vim.api.nvim_buf_call(buffer, function()
      options.expandtab = options.expandtab or vim.fn.search('^\t', 'nw') == 0
    end)
  end
end

--- Returns the server's edits by line number, or nil if it does not answer.
local function ask(method, params)
  local buffer = vim.api.nvim_get_current_buf()
  local client = server.clients(buffer)[1]
  if not client then
    return nil
  end
  params.textDocument = { uri = vim.uri_from_bufnr(buffer) }
  params.options = { tabSize = 8, insertSpaces = true }
  local reply = server.request_sync(client, method, params, vim.g.schemelint_indent_timeout or 1000, buffer)
  if not (reply and reply.result) then
    return nil
  end
  local by_line = {}
  for _, edit in ipairs(reply.result) do
    -- A line's first edit is that of its indentation, if it has one.
    by_line[edit.range.start.line + 1] = by_line[edit.range.start.line + 1] or edit
  end
  return by_line
end

--- During =, Neovim tells the server of no line until it has moved them all. So the first line asks
--- for the rest of the buffer, and those after it use that answer.
local run = {}

local function reindented(line)
  local state = { vim.api.nvim_get_current_buf(), vim.b.changedtick }
  if not (vim.deep_equal(run.state, state) and run.line == vim.fn.prevnonblank(line - 1)) then
    local range = { start = { line = line - 1, character = 0 }, ['end'] = { line = vim.fn.line('$'), character = 0 } }
    run = { state = state, edits = ask('textDocument/rangeFormatting', { range = range }) }
  end
  run.line = line
  return run.edits
end

--- Returns the column for a line, or -1 to leave it where it is.
function M.column(line)
  local text, edits = vim.fn.getline(line), nil
  if vim.fn.mode():find('^[iR]') or not text:find('%S') then
    edits = ask('textDocument/onTypeFormatting', { position = { line = line - 1, character = 0 }, ch = '\n' })
  else
    edits = reindented(line)
  end
  if not edits then
    return vim.fn.lispindent(line)
  end
  local blanks, edit = text:match('^[ \t]*'), edits[line]
  if not edit or edit.range['end'].character > #blanks then
    return -1
  end
  return vim.fn.strdisplaywidth(blanks:sub(1, edit.range.start.character) .. edit.newText)
end

return M
