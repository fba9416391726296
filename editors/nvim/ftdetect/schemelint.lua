-- Salt, SPSS and circuit editors share three of Scheme's extensions, so there the text decides.
local function looks_like_scheme(buffer)
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, 50, false)) do
    if line:find('%S') then
      return (line:find('^%s*[(;]') or line:find('^#[|;]') or line:find('^#!r%drs') or line:find('^#!.*scheme')) ~= nil
    end
  end
  return true
end

local group = vim.api.nvim_create_augroup('schemelint_filetypes', { clear = true })

vim.api.nvim_create_autocmd({ 'BufNewFile', 'BufRead' }, {
  group = group,
  pattern = { '*.scm', '*.sld', '*.ss' },
  command = 'setfiletype scheme',
})

vim.api.nvim_create_autocmd({ 'BufNewFile', 'BufRead' }, {
  group = group,
  pattern = { '*.sls', '*.sps', '*.sch' },
  callback = function(event)
    if looks_like_scheme(event.buf) then
      vim.bo[event.buf].filetype = 'scheme'
    end
  end,
})
