import type { Cases } from "../harness/case.ts";

const ITEMS = `set synmaxcol=10
syntax region S start=/"/ end=/"/
syntax region O start=/(/ end=/)/ oneline
syntax sync fromstart
let Groups = {line -> range(1, col([line, '$']) - 1)->map({_, column -> synID(line, column, 1)->synIDattr('name') ?? '.'})->join('')}`;

const LINES = {
  "a region that is open at the limit": 'aaaaa"aaaaaaaaa',
  "a region that ends past the limit": 'aaaaa"aaaaaaa"a',
  "a region that begins past the limit": 'aaaaaaaaaaaaa"a',
  "a one-line region across the limit": "aaaaa(aaaaaaa)a",
};

export const cases: Cases = Object.fromEntries(
  Object.entries(LINES).flatMap(([name, line]) => [
    [`${name}, when it is shown`, { given: `‸${line}\nbb"b`, script: `${ITEMS}\necho Groups(1) Groups(2)` }],
    [`${name}, when it is passed over`, { given: `‸${line}\nbb"b`, script: `${ITEMS}\necho Groups(2)` }],
  ]),
);
