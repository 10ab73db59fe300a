import type { Cases } from "../harness/case.ts";

/** Vim answers by its own runtime files, and Denim by its table. */
function detecting(files: Record<string, string>) {
  const visit = "{_, name -> [execute('edit! ' .. fnameescape(name)), name .. ' ' .. &filetype][1]}";
  return {
    files,
    script: "filetype on\nset shortmess+=F",
    values: [`map(${JSON.stringify(Object.keys(files))}, ${visit})`],
  };
}

const empty = (names: string) => detecting(Object.fromEntries(names.split(" ").map((name) => [name, ""])));

export const cases: Cases = {
  "by extension": empty(
    "a.c a.h a.cpp a.rs a.go a.py a.ts a.tsx a.json a.yml a.md a.tex a.sh a.pl a.html a.txt a.unknown",
  ),
  "by whole name": empty(
    "Makefile CMakeLists.txt Dockerfile go.mod Cargo.lock .bashrc .zshrc COMMIT_EDITMSG tsconfig.json",
  ),
  "by path": empty(".ssh/config .git/config etc/nginx/site.conf etc/systemd/system/a.service etc/cron.d/job"),
  "past a backup's ending": empty("a.c.orig a.py~ a.json.in configure.in"),
  "by interpreter": detecting({
    a: "#!/bin/sh\n",
    b: "#!/usr/bin/env -S python3 -u\n",
    c: "#!/usr/bin/env A=1 node\n",
    d: "#!/usr/bin/gawk -f\n",
    e: "#!/bin/zsh\n",
  }),
  "by contents": detecting({
    a: "<?xml version='1.0'?>\n",
    b: "diff --git a b\n",
    c: "# a comment\n",
    d: "%YAML 1.2\n",
    e: "$TTL 3600\n",
  }),
  "a shared extension is settled by the text": detecting({
    "a.m": "#import <x.h>\n",
    "b.m": "% x\n",
    "c.ts": "<?xml?>\n",
    "d.tex": "\\documentclass{article}\n",
    "e.tf": 'resource "a" {}\n',
  }),
  "a variable overrides the text": {
    ...detecting({ "a.pl": "", "b.m": "" }),
    script: "filetype on\nset shm+=F\nlet [filetype_pl, filetype_m] = ['prolog', 'octave']",
  },
};
