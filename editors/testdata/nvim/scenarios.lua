local h = require('harness')

local scenarios = {}

function scenarios.diagnostic()
  local main = h.open_main()
  h.go_to('2 1')
  h.type('r0')
  h.expect_findings(main, {})
end

function scenarios.hover()
  h.open_main()
  h.go_to("list->vector '(1")
  h.type('K')
  h.expect_float('#(3 4 5)')
end

function scenarios.definition()
  h.open_main()
  h.go_to('square-area')
  vim.lsp.buf.definition()
  h.expect('the cursor', { 'shapes.sld', 6, 13 }, function()
    return { vim.fn.expand('%:t'), unpack(vim.api.nvim_win_get_cursor(0)) }
  end)
end

function scenarios.rename()
  local main = h.open_main()
  h.go_to('square-area')
  vim.lsp.buf.rename('side->area')
  h.expect_text('the program', '(twice (side->area 3))', function()
    return h.text(main)
  end)
  for _, wanted in ipairs({ '(export side->area)', '(define (side->area side)' }) do
    h.expect_text('the library', wanted, function()
      return h.text(vim.fn.bufnr('shapes.sld'))
    end)
  end
end

function scenarios.completion()
  h.open_main()
  vim.o.completeopt = 'menuone'
  -- Completions arrive later, and only while Insert mode lasts, so the keys wait for the menu.
  vim.keymap.set('i', '<F2>', function()
    vim.wait(60000, function()
      return vim.fn.pumvisible() == 1
    end, 20)
  end)
  h.type('Go(square-a<C-x><C-o><F2><C-y> 2)<Esc>')
  h.expect('the completed line', '(square-area 2)', vim.api.nvim_get_current_line)
end

local definition = {
  '(define (total items)',
  '  (let loop ((items items)',
  '             (sum 0))',
  '    (if (null? items)',
  '        sum',
  '        (loop (cdr items) (+ sum (car items))))))',
}

--- Types lines into an emptied buffer, without their indentation, and compares the text with them and with fmt's.
local function expect_typed(lines)
  h.type('ggdGi' .. table.concat(vim.tbl_map(vim.trim, lines), '<CR>') .. '<Esc>')
  local wanted = table.concat(lines, '\n')
  h.expect('the typed text', wanted, h.text)
  assert(vim.fn.system({ 'schemelint', 'fmt', '-' }, vim.tbl_map(vim.trim, lines)) == wanted, 'fmt gives another text')
end

function scenarios.typing()
  h.open_main()
  vim.g.schemelint_indent_timeout = 60000
  expect_typed(definition)
  -- Neovim's own indenting knows nothing of this rule.
  vim.fn.writefile({ "((scheme-mode (eval . (put 'with-lock 'scheme-indent-function 2))))" }, '.dir-locals.el')
  expect_typed({ '(with-lock door', '    key', '  (open door))' })
end

function scenarios.reindent()
  h.open_main()
  vim.g.schemelint_indent_timeout = 60000
  vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.tbl_map(vim.trim, definition))
  h.type('gg=G')
  h.expect('the text', table.concat(definition, '\n'), h.text)
end

function scenarios.closed_file()
  vim.cmd('edit shapes.sld')
  h.go_to('side)')
  h.type('iunit <Esc>')
  h.expect('the rules in the closed file', { 'start-after-end', 'arity' }, function()
    local closed = vim.fn.bufnr('main.scm')
    return vim.tbl_map(function(d)
      return d.code or d.user_data.lsp.code
    end, closed > 0 and not vim.api.nvim_buf_is_loaded(closed) and vim.diagnostic.get(closed) or {})
  end)
end

function scenarios.quick_fix()
  local main = h.open_main()
  h.go_to('2 1')
  vim.ui.select = function(actions, _, choose)
    choose(actions[1], 1)
  end
  vim.lsp.buf.code_action()
  h.expect('the mended line', [[(list "😀" (list->vector '(a b c) 1 2))]], vim.api.nvim_get_current_line)
  h.expect_findings(main, {})
end

function scenarios.unsaved_library()
  local main = h.open_main()
  vim.cmd('split shapes.sld')
  h.go_to('side)')
  h.type('iunit <Esc>')
  h.expect_findings(main, { 'start-after-end 2 1', 'arity (square-area 3)' })
end

function scenarios.commands()
  h.open_main()
  h.go_to('twice (square')
  vim.cmd('SchemelintExpand')
  h.expect_float('(list (square-area 3) (square-area 3))')
  vim.cmd('SchemelintEvaluate')
  h.expect_float('(9 9)')
  h.go_to("'(a b c)")
  h.type('vf):SchemelintEvaluate<CR>')
  h.expect_float('(a b c)')
  vim.cmd('7SchemelintEvaluate')
  h.expect_float('#(3 4 5)')
  h.go_to('import')
  vim.cmd('SchemelintExpand')
  h.expect_text('the notice', 'macro', function()
    return table.concat(h.notices)
  end)
end

function scenarios.refactoring()
  local main = h.open_main()
  vim.ui.select = function(actions, _, choose)
    choose(actions[1], 1)
  end
  h.go_to("'(1 2 3")
  h.type('vf):SchemelintRefactor<CR>')
  h.expect_text('the program', "(let ((value '(1 2 3 4 5 . 6)))\n  (list->vector value 2 5))", function()
    return h.text(main)
  end)
  h.go_to('value 2')
  vim.cmd('SchemelintRefactor')
  h.expect_text('the program', "\n(list->vector '(1 2 3 4 5 . 6) 2 5)\n", function()
    return h.text(main)
  end)
  vim.api.nvim_buf_set_lines(main, 1, 1, false, { '        (scheme char)' })
  vim.cmd('SchemelintOrganizeImports')
  h.expect('the second line', '        (only (srfi 274 base) list->vector)', function()
    return vim.api.nvim_buf_get_lines(main, 1, 2, false)[1]
  end)
end

function scenarios.move()
  local main = h.open_main()
  vim.cmd('split shapes.sld')
  h.expect('the clients', 1, function()
    return #require('schemelint.server').clients(vim.api.nvim_get_current_buf())
  end)
  vim.cmd('SchemelintMove plane/figures.sld')
  h.expect('the moved library', { '(define-library (plane figures)', 0 }, function()
    return { vim.fn.filereadable('plane/figures.sld') == 1 and vim.fn.readfile('plane/figures.sld')[1], vim.fn.filereadable('shapes.sld') }
  end)
  assert(h.text(main):find('(plane figures))', 1, true), h.text(main))
end

function scenarios.stepper()
  local main = h.open_main()
  vim.api.nvim_buf_set_lines(main, -1, -1, false, { '(twice (twice 1))' })
  h.go_to('twice (twice')
  vim.cmd('SchemelintSteps')
  h.expect_text('the window on the right', ';; Step 2: (twice 1)\n(list (list 1 1) (list 1 1))', function()
    return h.text(vim.fn.winbufnr(vim.fn.winnr('l')))
  end)
  assert(vim.api.nvim_get_current_buf() == main and vim.fn.winlayout()[1] == 'row', 'the steps are not beside the source')
  h.type('<C-w>l]]]]')
  h.expect('the line', ';; Step 2: (twice 1)', vim.api.nvim_get_current_line)
end

function scenarios.filetypes()
  for _, extension in ipairs({ 'scm', 'sld', 'sls', 'sps', 'ss', 'sch' }) do
    vim.fn.writefile({ '', '(lambda)' }, 'file.' .. extension)
    vim.cmd('edit file.' .. extension)
    h.expect_findings(vim.api.nvim_get_current_buf(), { 'bad-form (lambda)' })
  end
  assert(#require('schemelint.server').clients() == 1, 'one project has several servers')
  vim.fn.writefile({ 'nginx:', '  pkg.installed' }, 'salt.sls')
  vim.cmd('edit salt.sls')
  assert(vim.bo.filetype ~= 'scheme', 'a Salt state is taken for Scheme')
end

function scenarios.new_file_outside_a_project()
  vim.cmd('setfiletype scheme')
  vim.api.nvim_set_current_line('(lambda)')
  vim.cmd('write ../alone.scm')
  h.expect_findings(vim.api.nvim_get_current_buf(), { 'bad-form (lambda)' })
end

function scenarios.settings()
  require('schemelint').setup({ settings = { schemelint = { dialect = 'r7rs' } } })
  vim.fn.writefile({ '(display (1+ 2))', '(lambda)' }, 'script.scm')
  vim.cmd('edit script.scm')
  h.expect_findings(vim.api.nvim_get_current_buf(), { 'unbound-identifier 1+', 'bad-form (lambda)' })
end

function scenarios.health()
  h.open_main()
  local report = h.health()
  assert(report:find('OK:? schemelint') and report:find('running for') and not report:find('ERROR'), report)
end

function scenarios.missing_binary()
  vim.env.PATH = vim.fn.getcwd()
  vim.cmd('edit main.scm')
  vim.cmd('edit shapes.sld')
  h.expect('notices', 1, function()
    return #h.notices
  end)
  assert(h.notices[1]:find("not on Neovim's PATH") and h.notices[1]:find('setup({ cmd', 1, true), h.notices[1])
  local report = h.health()
  assert(report:find('ERROR') and report:find("not on Neovim's PATH"), report)
end

function scenarios.help()
  vim.fn.mkdir('manual/doc', 'p')
  vim.fn.writefile(vim.fn.readfile(vim.api.nvim_get_runtime_file('doc/schemelint.txt', false)[1]), 'manual/doc/schemelint.txt')
  vim.opt.runtimepath:prepend(vim.fn.getcwd() .. '/manual')
  vim.cmd('helptags manual/doc')
  vim.cmd('help :SchemelintEvaluate')
  assert(vim.fn.expand('%:t') == 'schemelint.txt')
end

-- The table for vim.lsp.enable() must start a server, also where that function does not exist.
function scenarios.lsp_config()
  vim.api.nvim_del_augroup_by_name('schemelint')
  vim.cmd('edit main.scm')
  if vim.lsp.enable then
    vim.lsp.enable('schemelint')
    vim.cmd('edit')
  else
    local config = dofile(vim.api.nvim_get_runtime_file('lsp/schemelint.lua', false)[1])
    vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
  end
  h.expect_findings(vim.api.nvim_get_current_buf(), { 'start-after-end 2 1' })
end

return scenarios
