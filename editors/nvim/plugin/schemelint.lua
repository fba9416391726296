if vim.fn.has('nvim-0.7') == 0 then
  return
end

vim.api.nvim_create_user_command('SchemelintEvaluate', function(command)
  require('schemelint.commands').evaluate(command)
end, { range = true, desc = 'Show the value of the selection, or of the expression at the cursor' })

vim.api.nvim_create_user_command('SchemelintExpand', function(command)
  require('schemelint.commands').expand_macro(command)
end, { range = true, desc = 'Show the expansion of the macro use at the cursor' })
