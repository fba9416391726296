local server = require('schemelint.server')

local M = {}

local health = vim.health or require('health')

--- Before 0.10 the reporting functions have the prefix report_.
local function report(level, ...)
  local reporter = health[level] or health['report_' .. level]
  reporter(...)
end

local function check_program()
  local problem = server.problem()
  if problem then
    report('error', problem)
    return
  end
  local program = server.command()[1]
  local version = vim.trim(vim.fn.system({ program, '--version' }))
  if vim.v.shell_error == 0 then
    report('ok', ('%s (%s)'):format(version, vim.fn.exepath(program)))
  else
    report('error', ('"%s --version" failed: %s'):format(program, version))
  end
end

function M.check()
  report('start', 'schemelint')
  check_program()
  local clients = server.clients()
  for _, client in ipairs(clients) do
    report('ok', 'running for ' .. (client.config.root_dir or 'files outside any project'))
  end
  if #clients == 0 and server.options then
    report('info', 'not running: it starts with the first Scheme file')
  elseif #clients == 0 then
    report('warn', 'not running', { "Call require('schemelint').setup(), then open a Scheme file." })
  end
end

return M
