vim.opt.runtimepath:prepend(vim.env.PLUGIN)
require('schemelint').setup()

package.path = vim.fn.expand('<sfile>:p:h') .. '/?.lua;' .. package.path
local harness = require('harness')
vim.api.nvim_create_autocmd('VimEnter', {
  nested = true,
  callback = function()
    harness.run(require('scenarios')[vim.env.SCENARIO])
  end,
})
