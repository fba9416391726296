return vim.deepcopy(require('schemelint.defaults'))
