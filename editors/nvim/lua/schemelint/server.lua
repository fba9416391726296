-- The server's program and its running clients, across Neovim's versions.
local defaults = require('schemelint.defaults')

local M = {}

--- What was given to setup(), or nil before it is called.
M.options = nil

function M.command()
  local enabled = vim.lsp.config and vim.lsp.config.schemelint
  local command = (M.options or enabled or {}).cmd
  return type(command) == 'table' and command or defaults.cmd
end

--- Says how to mend it if the program cannot be run, and is nil otherwise.
function M.problem()
  local program = M.command()[1]
  if vim.fn.executable(program) == 1 then
    return nil
  end
  local fault = program:find('[/\\]') and 'is not an executable file' or "is not on Neovim's PATH"
  return ('"%s" %s. Put the schemelint binary on PATH, or say where it is: '):format(program, fault)
    .. "require('schemelint').setup({ cmd = { '/path/to/schemelint', 'lsp' } })"
end

--- Lists the running clients: all, or those that are attached to a buffer.
function M.clients(buffer)
  return vim.tbl_filter(function(client)
    return client.name == 'schemelint' and (not buffer or vim.lsp.buf_is_attached(buffer, client.id))
  end, (vim.lsp.get_clients or vim.lsp.get_active_clients)())
end

function M.request(client, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client:request(...)
  end
  return client.request(...)
end

function M.request_sync(client, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client:request_sync(...)
  end
  return client.request_sync(...)
end

return M
