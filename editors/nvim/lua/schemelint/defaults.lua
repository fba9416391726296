-- How the server is started, by setup() and by vim.lsp.enable() alike.
return {
  cmd = { 'schemelint', 'lsp' },
  filetypes = { 'scheme' },
  root_markers = { 'schemelint.toml', '.git' },
  on_attach = function(_, buffer)
    require('schemelint.indent').enable(buffer)
  end,
}
