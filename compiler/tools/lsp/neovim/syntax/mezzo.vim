if exists("b:current_syntax")
  finish
endif
let b:current_syntax = "mezzo"

syntax keyword mezzoKeyword val let fun data alias abstract and as fact builtin open
syntax keyword mezzoKeyword if then else match with begin end in while for to downto below above do fail
syntax keyword mezzoKeyword explain preserving assert pack witness give take taking from adopts
syntax match mezzoKeyword /\<tag\s\+of\>\|\<extern\ze\s*"/
syntax keyword mezzoModifier rec mutable flex consumes duplicable exclusive
syntax keyword mezzoType type perm unknown dynamic empty
syntax match mezzoType /\<\u\k*/
syntax match mezzoModule /\<\l\k*::\ze\S/
syntax match mezzoNumber /\<\d\+\(\.\d\+\)\?\([eE][+-]\?\d\+\)\?/
syntax region mezzoText start=/"/ skip=/\\./ end=/"\|$/
syntax region mezzoComment start=/(\*/ end=/\*)/ contains=mezzoComment,@Spell
syntax sync fromstart

highlight default link mezzoKeyword Keyword
highlight default link mezzoModifier StorageClass
highlight default link mezzoType Type
highlight default link mezzoModule Include
highlight default link mezzoNumber Number
highlight default link mezzoText String
highlight default link mezzoComment Comment
