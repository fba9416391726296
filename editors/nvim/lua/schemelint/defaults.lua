-- How the server is started, by setup() and by vim.lsp.enable() alike.
return {
  cmd = { 'schemelint', 'lsp' },
  filetypes = { 'scheme' },
  root_markers = { 'schemelint.toml', '.git' },
  -- Neovim pulls diagnostics only for the buffer that changed, which would leave the importers of
  -- an edited library stale. A client that cannot be told to pull again is better served by pushes.
  before_init = function(params)
    local workspace = params.capabilities.workspace or {}
    if not (workspace.diagnostics or {}).refreshSupport then
      params.capabilities.textDocument.diagnostic = nil
    end
  end,
}
