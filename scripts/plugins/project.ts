/** The small project that the scenarios work on. */

export const PROJECT = {
  "main.c": `#include <stdio.h>
#include "lib/shapes.h"

/* Prints the area of a few squares. */
int main(void)
{
    int total = 0;
    for (int side = 1; side < 4; side++) {
        total += area(side, side);
        printf("%d\\n", total);
    }
    return 0;
}
`,
  "lib/shapes.h": "int area(int width, int height);\n",
  "lib/shapes.c": "int area(int width, int height)\n{\n    return width * height;\n}\n",
  "tools/report.py":
    'import sys\n\n\ndef report(rows):\n    """Print each row."""\n    for row in rows:\n        print(row, file=sys.stderr)\n',
  "README.md": "# Shapes\n\nWorks out *areas*.\n\n- squares\n- rectangles\n",
  "notes.txt": "one\ntwo\nthree\nfour\nfive\nsix\nseven\neight\nnine\nten\neleven\ntwelve\n",
};

/** Three commits on `main`, and a branch `other` that conflicts with the last. */
export const HISTORY = `git init -q -b main
git add .keep main.c lib; git commit -qm 'Add the program'
git add .; git commit -qm 'Add notes and tools'
git checkout -qb other; sed -i s/three/drei/ notes.txt; git commit -qam 'Count in German'
git checkout -q main; sed -i s/three/trois/ notes.txt; git commit -qam 'Count in French'
`;

/** The same, with changes that are not yet committed. */
export const CHANGES = `${HISTORY}
sed -i 's/^one/ONE/; /^six/d; s/^eleven/eleven\\nand a half/' notes.txt
sed -i 's/< 4/< 9/' main.c
echo new > untracked.txt
`;
