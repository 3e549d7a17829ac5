"""Generated headers, compiled together into one program that answers on standard output."""

import shutil
import subprocess

import numpy as np

from tests.harness import apt_install

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-Wconversion", "-Wshadow"]
SANITIZED = ["-fsanitize=undefined", "-fno-sanitize-recover=all"]
LANGUAGES = {"gcc": ["-x", "c", "-std=c99"], "g++": ["-x", "c++", "-std=c++11"]}

MAIN = """
#include <stdio.h>

int main(void)
{
    static int32_t calls[1024][3], results[1024];
    size_t count, i;
    while ((count = fread(calls, sizeof calls[0], 1024, stdin)) > 0) {
        for (i = 0; i < count; i++)
            results[i] = functions[calls[i][0]](calls[i][1], calls[i][2]);
        fwrite(results, sizeof results[0], count, stdout);
    }
    return 0;
}
"""


def tool(name, *packages):
    """The path of a program, installed from ``packages`` if need be. Raises if it cannot be had."""
    path = shutil.which(name) or (apt_install(*packages) and shutil.which(name))
    if not path:
        raise RuntimeError(f"This needs {name}. On Debian: apt-get install {' '.join(packages)}")
    return path


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, **options)
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed:\n{done.stderr.decode(errors='replace')}")
    return done


class Compiled:
    """``headers``, each included twice, built by ``compiler`` with every check on."""

    def __init__(self, headers, folder, compiler="gcc"):
        self.names = [header.name for header in headers]
        for header in headers:
            header.save(folder / f"{header.name}.h")
        includes = "".join(f'#include "{name}.h"\n' for name in self.names * 2)
        functions = ", ".join(f"{name}_temperature" for name in self.names)
        table = f"static int32_t (*const functions[])(int32_t, int32_t) = {{{functions}}};\n"
        source, self.program = folder / "main.c", folder / compiler
        source.write_text(includes + table + MAIN)
        flags = [*LANGUAGES[compiler], *STRICT, *SANITIZED]
        run(tool(compiler, "gcc", "g++", "libc6-dev"), *flags, source, "-o", self.program)

    def call(self, header, inputs, junctions):
        """What the C function returns, for arrays that broadcast together."""
        calls = np.stack(np.broadcast_arrays(self.names.index(header.name), inputs, junctions), -1)
        output = run(self.program, input=calls.astype(np.int32).tobytes()).stdout
        return np.frombuffer(output, np.int32).reshape(calls.shape[:-1]).astype(np.int64)
