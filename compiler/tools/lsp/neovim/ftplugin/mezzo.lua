-- Attaches each Mezzo buffer to one `mezzo lsp`.
vim.bo.commentstring = "(* %s *)"
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
vim.opt_local.iskeyword:append("'")

-- This file is compiler/tools/lsp/neovim/ftplugin/mezzo.lua of the package.
local package_root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h:h")
local command = vim.g.mezzo_command or { "node", package_root .. "/dist/cli.js" }
local config = { name = "mezzo", cmd = vim.list_extend(command, { "lsp", "--stdio" }), root_dir = vim.fn.getcwd() }

if vim.lsp.start then
  vim.lsp.start(config)
else
  -- Before Neovim 0.8.
  vim.g.mezzo_client = vim.g.mezzo_client or vim.lsp.start_client(config)
  vim.lsp.buf_attach_client(0, vim.g.mezzo_client)
end
