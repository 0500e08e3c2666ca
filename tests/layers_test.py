"""The check of the layers finds each kind of fault. Usage: layers_test.py"""

import pathlib
import subprocess
import sys
import tempfile
import unittest

CHECK = pathlib.Path(__file__).parent.parent / "scripts" / "check_layers.py"


class Layers(unittest.TestCase):
    def status(self, path: str, text: str) -> int:
        with tempfile.TemporaryDirectory() as root:
            file = pathlib.Path(root, path)
            file.parent.mkdir(parents=True)
            file.write_text(text)
            return subprocess.run([sys.executable, str(CHECK), root], capture_output=True).returncode

    def test_faults(self) -> None:
        for path, text in [("localization/sets/a.cpp", '#include "freyd/rings/algebra/algebra.hpp"'),
                           ("rings/interface/a.hpp", '#include "freyd/rings/algebra/algebra.hpp"'),
                           ("categories/a.cpp", '#include "freyd/rings/terms.hpp"'),
                           ("core/a.hpp", '#include "freyd/core/parsing/text.hpp"'),
                           ("cli/a.cpp", '#include "freyd/core/parsing/lexer.hpp"'),
                           ("cli/a.cpp", "detail::counted(1, noun);"),
                           ("localization/a.cpp", "#include <flint/fmpz.h>"),
                           ("rings/detail/a.cpp", "")]:
            self.assertEqual(self.status(path, text), 1, path + ": " + text)

    def test_order(self) -> None:
        self.assertEqual(self.status("localization/sets/a.cpp", '#include "freyd/rings/interface/local.hpp"'), 0)


unittest.main()
