/** File names that several languages share, and the signs in the text that tell them apart. */

export interface Ambiguity {
  /** Globs, separated by spaces. */
  readonly names: string;
  /** The global variable with which a user settles it. */
  readonly override?: string;
  /** How many lines to look at; 1 by default. */
  readonly lines?: number;
  /** The type of the first sign that the text shows. `^` and `$` match at each line. */
  readonly signs?: readonly (readonly [type: string, sign: RegExp])[];
  readonly otherwise?: string;
}

const RAPID = ["rapid", /(?<![^\s])^\s*(%{3}|module\s+[^\s(;]+\s*(\(|$))(?<!\.)/im] as const;
const KRL = ["krl", /^\s*(&\w+|(global\s+)?def(fct|dat)?\b)/im] as const;
const NROFF = ["nroff", /^\./m] as const;
const ZONE = ["bindzone", /^; <<>> DiG [\d.]+.* <<>>|\$ORIGIN|\$TTL|IN\s+SOA/m] as const;
const PASCAL = [
  "pascal",
  /^\s*((program|unit|library|uses|begin|procedure|function|const|type|var)\b|\{|\(\*)/im,
] as const;
const VISUAL_BASIC = ["vb", /\bVB_Name\b|Begin VB\.(Form|MDIForm|UserControl)|^VERSION 1\.0 CLASS/im] as const;
const ASSEMBLY = ["vmasm", /\.title|\.ident|\.macro|\.subtitle|\.library/i] as const;

export const AMBIGUITIES: readonly Ambiguity[] = [
  { names: "*.c", otherwise: "c" },
  { names: "*.h", lines: 200, signs: [["objcpp", /^@(interface|protocol|end)\b/m]], otherwise: "cpp" },
  { names: "*.ts", signs: [["xml", /<\?xml/]], otherwise: "typescript" },
  {
    names: "*.html *.htm *.shtml *.stm *.dtml *.pt *.cpt",
    lines: 10,
    signs: [["xhtml", /\bDTD\s+XHTML\s/], ["htmldjango", /\{%\s*(extends|block|load)\b|\{#\s/]],
    otherwise: "html",
  },
  {
    names: "*.xml",
    lines: 100,
    signs: [["docbk", /<!DOCTYPE.*DocBook| xmlns="http:\/\/docbook\.org\/ns\/docbook"/], ["xbl", /xmlns:xbl=/]],
    otherwise: "xml",
  },
  {
    names: "*.sh *.env .profile */etc/profile",
    signs: [["zsh", /^#!.*\bzsh\b/], ["tcsh", /^#!.*\btcsh\b/], ["csh", /^#!.*\bcsh\b/]],
    otherwise: "sh",
  },
  { names: "*.bash *.ebuild *.eclass *.ksh .bashrc bashrc bash.bashrc .kshrc PKGBUILD APKBUILD", otherwise: "sh" },
  { names: "*.csh .login .cshrc .alias csh.cshrc csh.login csh.logout", override: "filetype_csh", otherwise: "csh" },
  {
    names: "*.pl *.PL",
    override: "filetype_pl",
    lines: 5,
    signs: [["prolog", /^(?!#!)\s*(%|\/\*|.*:-|.*\bprolog\b)/]],
    otherwise: "perl",
  },
  { names: "*.pm *.xpm", signs: [["xpm2", /XPM2/], ["xpm", /XPM/]] },
  { names: "*.pm", otherwise: "perl" },
  { names: "*.xpm", otherwise: "xpm" },
  { names: "*.t", lines: 30, signs: [NROFF, ["perl", /^#!.*perl|^\s*use\s+\w/m]], otherwise: "tads" },
  { names: "*.sql *.zsql", override: "filetype_sql", otherwise: "sql" },
  { names: "*.tf", lines: 100, signs: [["terraform", /^\s*[^;\/\s]/m]], otherwise: "tf" },
  {
    names: "*.tex",
    lines: 1000,
    signs: [
      ["plaintex", /^%&\s*(pdf)?plain/],
      [
        "context",
        /^%&\s*context|^\s*\\(start[a-zA-Z]+|setup[a-zA-Z]+|usemodule|enablemode|enableregime|mainlanguage)\b/m,
      ],
      ["tex", /^%&\s*(pdf)?latex|^\s*\\(documentclass\b|usepackage\b|begin\{|(re)?newcommand\b)/m],
    ],
    otherwise: "plaintex",
  },
  { names: "*.asm *.s *.S *.a *.A *.mac *.lst", override: "asmsyntax", lines: 5, signs: [ASSEMBLY], otherwise: "asm" },
  {
    names: "*.m",
    override: "filetype_m",
    lines: 100,
    signs: [
      ["objc", /^\s*(\/\/|@import\b|#\s*(import|include|define|ifn?def|undef|line|error|pragma)\b)/m],
      ["octave", /^\s*(#|%!|unwind_protect\b)|(^|;)\s*end(_try_catch|classdef|function|if|for|while|switch)\b/m],
      ["matlab", /^\s*%/m],
      ["mma", /^\s*\(\*/m],
      ["murphi", /^\s*((type|var)\b|--)/im],
      ["objc", /^\s*\/\*/m],
    ],
    otherwise: "matlab",
  },
  { names: "*.mm", lines: 20, signs: [["objcpp", /^\s*(#\s*(include|import)\b|@import\b|\/\*)/m]], otherwise: "nroff" },
  { names: "*.mms", lines: 20, signs: [["mmix", /^\s*(%|\/\/)|^\*/m], ["make", /^\s*#/m]], otherwise: "mmix" },
  { names: "*.[1-9]", lines: 5, signs: [NROFF] },
  { names: "*.ms", lines: 5, signs: [NROFF], otherwise: "xmath" },
  {
    names: "*.r *.R",
    lines: 50,
    signs: [["rebol", /\bREBOL\b/i], ["r", /^\s*#/m], ["rexx", /^\s*\/\*/m]],
    override: "filetype_r",
    otherwise: "r",
  },
  {
    names: "*.y",
    lines: 100,
    signs: [["yacc", /^\s*%/m], ["racc", /^\s*(#(?!\s*include)|class\b)/m]],
    otherwise: "yacc",
  },
  {
    names: "*.d",
    lines: 100,
    signs: [["d", /^(module|import)\b/m], ["dtrace", /^#!\S+dtrace|#pragma\s+D\s+option|:\S*:\S*:/m]],
    otherwise: "d",
  },
  {
    names: "*.ex",
    override: "filetype_euphoria",
    lines: 10,
    signs: [["euphoria3", /^(--|ifdef\b|include\b)/m]],
    otherwise: "elixir",
  },
  {
    names: "*.e *.E",
    override: "filetype_euphoria",
    lines: 100,
    signs: [["specman", /^\s*(<'|'>)\s*$/m]],
    otherwise: "eiffel",
  },
  {
    names: "*.fs",
    override: "filetype_fs",
    lines: 10,
    signs: [["forth", /^\s*(\.?\( |\\G? |\\$|: \S)/m]],
    otherwise: "fsharp",
  },
  { names: "*.pp", override: "filetype_pp", lines: 3, signs: [PASCAL], otherwise: "puppet" },
  { names: "*.p", override: "filetype_p", lines: 10, signs: [PASCAL], otherwise: "progress" },
  { names: "*.i", override: "filetype_i", lines: 10, signs: [["asm", /^\s*;|^\*/m]], otherwise: "progress" },
  {
    names: "*.w",
    override: "filetype_w",
    lines: 3,
    signs: [["progress", /&ANALYZE|&GLOBAL-DEFINE/]],
    otherwise: "cweb",
  },
  {
    names: "*.bas *.bi *.bm",
    override: "filetype_bas",
    lines: 100,
    signs: [
      VISUAL_BASIC,
      [
        "freebasic",
        /^\s*(\/'|#\s*[a-z]+|option\s+(byval|dynamic|escape|(no)?gosub|nokeyword|private|static)\b|(extern|var|enum|scope|union|constructor|destructor|namespace|property)\b(?!\s*[:=(]))/im,
      ],
      ["qb64", /^\s*(\$[a-z]+|option\s+(_explicit|_?explicitarray)\b)/im],
    ],
    otherwise: "basic",
  },
  { names: "*.frm", override: "filetype_frm", lines: 5, signs: [VISUAL_BASIC], otherwise: "form" },
  {
    names: "*.cls",
    override: "filetype_cls",
    signs: [["tex", /^[%\\]/], ["rexx", /^#.*rexx/], VISUAL_BASIC],
    otherwise: "st",
  },
  { names: "*.asa", override: "filetype_asa", otherwise: "aspvbs" },
  { names: "*.asp", override: "filetype_asp", lines: 3, signs: [["aspperl", /perlscript/i]], otherwise: "aspvbs" },
  {
    names: "*.inc",
    override: "filetype_inc",
    lines: 3,
    signs: [
      ["aspperl", /perlscript/i],
      ["aspvbs", /<%/],
      ["php", /<\?/],
      PASCAL,
      ["bitbake", /^\s*(inherit|require|include) |[A-Z][\w:${}]*\s+\??[?:+]?= /m],
    ],
    otherwise: "pov",
  },
  {
    names: "*.cfg *.Cfg *.CFG",
    override: "filetype_cfg",
    signs: [["rapid", /^(EIO|MMC|MOC|PROC|SIO|SYS):CFG/i]],
    otherwise: "cfg",
  },
  { names: "*.sys\\c", override: "filetype_sys", lines: 3, signs: [RAPID], otherwise: "bat" },
  { names: "*.prg\\c", override: "filetype_prg", lines: 3, signs: [RAPID], otherwise: "clipper" },
  { names: "*.dat\\c", override: "filetype_dat", lines: 3, signs: [KRL] },
  { names: "*.src\\c", override: "filetype_src", lines: 3, signs: [KRL] },
  { names: "go.mod", otherwise: "gomod" },
  {
    names: "*.mod\\c",
    override: "filetype_mod",
    lines: 20,
    signs: [["lprolog", /^module\s+\w+\s*\.\s*(%|$)/m], ["modula2", /\bMODULE\s+\w+\s*;|^\s*\(\*/m], RAPID],
    otherwise: "modsim3",
  },
  {
    names: "*.sig",
    override: "filetype_sig",
    lines: 3,
    signs: [["lprolog", /^\s*(\/\*|%|sig\s+[a-z])/im], ["sml", /^\s*(\(\*|(signature|structure)\s+[a-z])/im]],
  },
  { names: "*.lsl", override: "filetype_lsl", lines: 3, signs: [["larch", /^\s*%|:\s*trait\s*$/m]], otherwise: "lsl" },
  { names: "*.sil", lines: 100, signs: [["sile", /^\s*[\\%]/]], otherwise: "sil" },
  {
    names: "*.sc",
    lines: 25,
    signs: [["supercollider", /(class)?var\s<|\^this|\|\w+\||\+\s\w*\s\{|\*ar\s/]],
    otherwise: "scala",
  },
  { names: "*.scd", signs: [["scdoc", /^\S+\(\d\w*\)(\s+"[^"]*"){0,2}$/]], otherwise: "supercollider" },
  { names: "*.cmd", signs: [["rexx", /^\/\*/]], otherwise: "dosbatch" },
  { names: "*.com", lines: 4, signs: [ZONE], otherwise: "dcl" },
  { names: "*.db", lines: 4, signs: [ZONE] },
  { names: "[cC]hange[lL]og NEWS", signs: [["debchangelog", /; urgency=/]] },
  { names: "[cC]hange[lL]og", otherwise: "changelog" },
  { names: "control", signs: [["debcontrol", /^Source:/]] },
  { names: "copyright", signs: [["debcopyright", /^Format:/]] },
  { names: "*.patch", signs: [["gitsendemail", /^From [\da-f]{40,} Mon Sep 17 00:00:00 2001$/]], otherwise: "diff" },
  { names: "*.diff", otherwise: "diff" },
  {
    names: "*/debian/patches/*",
    lines: 100,
    signs: [[
      "dep3patch",
      /^(?:(?!---).*\n)*?(Description|Subject|Origin|Bug|Forwarded|Author|From|Reviewed-by|Acked-by|Last-Updated|Applied-Upstream):/,
    ]],
  },
  { names: "*.git/*", signs: [["git", /^([\da-f]{40,}\b|ref: )/]] },
  {
    names: "*.ch",
    lines: 10,
    signs: [["change", /^@/], ["chill", /MODULE/], ["ch", /^[#!]|main\s*\(|#\s*include|\/\//m]],
    otherwise: "chill",
  },
  { names: "*.ent", lines: 5, signs: [["cl", /^\s*[#{]/]], otherwise: "dtd" },
  { names: "*.cpy", signs: [["python", /^##/]], otherwise: "cobol" },
  { names: "*.rul", lines: 6, signs: [["ishd", /InstallShield/i]], otherwise: "diva" },
  {
    names: "*.sgm *.sgml",
    lines: 5,
    signs: [["sgmllnx", /linuxdoc/i], ["docbk", /<!DOCTYPE.*DocBook/]],
    otherwise: "sgml",
  },
  { names: "*.decl *.dcl *.dec", lines: 3, signs: [["sgmldecl", /^<!SGML/im]] },
  { names: "*.dsl", signs: [["dsl", /^\s*<!/]], otherwise: "structurizr" },
  { names: "*.edn", signs: [["edif", /^\s*\(\s*edif\b/]], otherwise: "clojure" },
  { names: "*.idl", lines: 50, signs: [["msidl", /^\s*import\s+"(unknwn|objidl)\.idl"/im]], otherwise: "idl" },
  { names: "indent.pro", lines: 2, signs: [["cpp", /.;$/m]], otherwise: "indent" },
  { names: "*.pro", lines: 5, signs: [["cpp", /.;$/m], ["prolog", /^\s*%|:-/m]], otherwise: "idlang" },
  { names: "*.inp", lines: 500, signs: [["abaqus", /^\*/], ["trasys", /^header surface data/im]] },
  { names: "*.hook", signs: [["conf", /^\[Trigger\]$/]] },
  { names: "*.reg", signs: [["registry", /^(REGEDIT\d*|Windows Registry Editor Version [\d.]+)\s*$/i]] },
  { names: "*.mc", lines: 20, signs: [["m4", /^\s*(#|dnl)/m], ["msmessages", /^\s*;/m]], otherwise: "m4" },
  { names: "*.install *.hw *.module *.pkg", signs: [["php", /<\?php/]] },
  { names: "*.install", otherwise: "sh" },
  { names: "*.hw *.module *.pkg", otherwise: "virata" },
  { names: "*.smil", signs: [["xml", /<\?\s*xml.*\?>/]], otherwise: "smil" },
  { names: "*.smi", signs: [["smil", /\bsmil\b/]], otherwise: "mib" },
  { names: "*/udev/*.rules", otherwise: "udevrules" },
  { names: "*/polkit-1/rules.d/*.rules", otherwise: "javascript" },
  { names: "*/etc/ufw/*.rules", otherwise: "conf" },
  { names: "*.rules", otherwise: "hog" },
  { names: "*.class", signs: [["stata", /^(?!\xca\xfe\xba\xbe)/]] },
  { names: "*.ttl", signs: [["turtle", /^@?(prefix|base)/]], otherwise: "teraterm" },
  { names: "*.web", lines: 5, signs: [["web", /^%/m]], otherwise: "winbatch" },
  { names: "*.rdf", lines: 5, signs: [["redif", /^template-type:/im]] },
  { names: "INDEX INFO", signs: [["psf", /^\s*(distribution|installed_software|root|bundle|product)\s*$/]] },
  {
    names:
      "*Dict *Dict.* *Properties *Properties.* *Transport.* fvSchemes fvSolution fvModels */constant/g */0/* */0.orig/*",
    lines: 15,
    signs: [["foam", /^FoamFile[^]*^\s*object/m]],
  },
];
