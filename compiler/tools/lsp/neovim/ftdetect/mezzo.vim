autocmd BufRead,BufNewFile *.mz,*.mzi setfiletype mezzo
