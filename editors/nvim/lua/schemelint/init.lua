local defaults = require('schemelint.defaults')
local indent = require('schemelint.indent')
local server = require('schemelint.server')

local M = {}

local warned = false

--- Client ids by root, for the versions whose vim.lsp cannot find a client that is still starting.
local started = {}

--- Returns the nearest folder above a file that holds a root marker. The server needs none.
local function root_of(path)
  local folder = vim.fn.fnamemodify(path, ':p:h')
  repeat
    for _, marker in ipairs(defaults.root_markers) do
      if (vim.uv or vim.loop).fs_stat(folder .. '/' .. marker) then
        return folder
      end
    end
    local child = folder
    folder = vim.fn.fnamemodify(folder, ':h')
  until folder == child
  return nil
end

--- Gives a buffer what Neovim gives it by itself from 0.10 on.
local function add_defaults(buffer)
  vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc'
  vim.bo[buffer].tagfunc = 'v:lua.vim.lsp.tagfunc'
  vim.api.nvim_buf_call(buffer, function()
    if vim.fn.maparg('K', 'n') == '' then
      vim.keymap.set('n', 'K', vim.lsp.buf.hover, { buffer = buffer, desc = 'Hover' })
    end
  end)
end

local function start(buffer, root)
  local config = vim.tbl_extend('keep', { name = 'schemelint', root_dir = root }, server.options, defaults)
  if vim.fn.has('nvim-0.10') == 1 then
    vim.lsp.start(config, { bufnr = buffer })
    return
  end
  add_defaults(buffer)
  local key = root or ''
  if not (started[key] and vim.lsp.get_client_by_id(started[key])) then
    started[key] = vim.lsp.start_client(config)
  end
  if started[key] then
    vim.lsp.buf_attach_client(buffer, started[key])
  end
end

local function attach(buffer)
  local path, options = vim.api.nvim_buf_get_name(buffer), vim.bo[buffer]
  if options.filetype ~= 'scheme' or options.buftype ~= '' or path == '' or #server.clients(buffer) > 0 then
    return
  end
  local problem = server.problem()
  if problem then
    if not warned then
      warned = true
      -- An error message from inside an autocommand would abort the command that opens the file.
      vim.schedule(function()
        vim.notify('schemelint: ' .. problem, vim.log.levels.ERROR)
      end)
    end
    return
  end
  start(buffer, root_of(path))
end

--- Starts the server for every Scheme buffer. The options are those of a client of vim.lsp.
function M.setup(options)
  server.options = options or {}
  warned = false
  local group = vim.api.nvim_create_augroup('schemelint', { clear = true })
  -- A new buffer has no name until it is written.
  vim.api.nvim_create_autocmd({ 'FileType', 'BufWritePost' }, {
    group = group,
    callback = function(event)
      attach(event.buf)
      -- Neovim's own files for the filetype may run after this, and choose its Lisp indenting.
      if event.event == 'FileType' then
        vim.schedule(function()
          indent.enable(event.buf)
        end)
      end
    end,
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      attach(buffer)
      indent.enable(buffer)
    end
  end
end

return M
