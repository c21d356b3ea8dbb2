"""Lets CMake build the extension module. The package's metadata is in pyproject.toml."""

import os
import re
import sys
from pathlib import Path

import pybind11
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class CMakeBuild(build_ext):
    def build_extension(self, extension: Extension) -> None:
        self.spawn(["cmake", "-S", ".", "-B", self.build_temp, "--log-level=WARNING",
                    "-DCJPS_PYTHON_PACKAGE=ON", "-DCJPS_PROGRAM=OFF", "-DCJPS_INSTALL=OFF",
                    f"-DPython_EXECUTABLE={sys.executable}",
                    f"-Dpybind11_DIR={pybind11.get_cmake_dir()}"])
        self.spawn(["cmake", "--build", self.build_temp, "--config", "Release",
                    "--parallel", str(os.cpu_count())])
        output_file = Path(self.get_ext_fullpath(extension.name))
        self.mkpath(str(output_file.parent))
        self.copy_file(str(next(Path(self.build_temp, "python").rglob(output_file.name))),
                       str(output_file))


setup(version=re.findall(r"project\(cjps VERSION (\S+)", Path("CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("cjps._core", [])], cmdclass={"build_ext": CMakeBuild})
