if vim.fn.has('nvim-0.7') == 0 then
  return
end

vim.api.nvim_create_user_command('SchemelintEvaluate', function(command)
  require('schemelint.commands').evaluate(command)
end, { range = true, desc = 'Show the value of the selection, or of the expression at the cursor' })

vim.api.nvim_create_user_command('SchemelintExpand', function(command)
  require('schemelint.commands').expand_macro(command)
end, { range = true, desc = 'Show the expansion of the macro use at the cursor' })

vim.api.nvim_create_user_command('SchemelintSteps', function(command)
  require('schemelint.commands').macro_steps(command)
end, { range = true, desc = 'Show the expansion of the macro use at the cursor step by step' })

vim.api.nvim_create_user_command('SchemelintRefactor', function(command)
  require('schemelint.commands').refactor(command)
end, { range = true, desc = 'Choose a refactoring for the selection or the cursor' })

vim.api.nvim_create_user_command('SchemelintOrganizeImports', function(command)
  require('schemelint.commands').organize_imports(command)
end, { desc = 'Remove unused imports, and sort the rest' })

vim.api.nvim_create_user_command('SchemelintMove', function(command)
  require('schemelint.commands').move(command)
end, { nargs = 1, complete = 'file', desc = "Move the file, with its library's name and the imports of it" })
