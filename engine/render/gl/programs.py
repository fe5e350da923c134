"""Compiling the GLSL files, once for each combination of features."""

import re
from functools import cache
from importlib import resources
from typing import Any

import moderngl
import numpy as np

from eyeline.maths.arrays import Floats

# The texture unit that each sampler in the shaders reads. Games are promised all above 4.
UNITS = {
    "colour_map": 0,
    "emission_map": 1,
    "occlusion_map": 2,
    "placements": 2,  # so what has an occlusion map is never merged; texelFetch ignores its sampler
    "shadow_map": 3,
    "lamp_table": 4,
    "image": 0,
    "depths": 1,
    "shade": 2,
}


class Shader:
    """A linked program that ignores the uniforms its compiler dropped."""

    def __init__(self, gl: moderngl.Program) -> None:
        self.gl = gl
        members = {name: gl[name] for name in gl}
        self._uniforms = {n: m for n, m in members.items() if isinstance(m, moderngl.Uniform)}
        self._values: dict[str, Any] = {}
        self.attributes = {n for n, m in members.items() if isinstance(m, moderngl.Attribute)}
        self.set(UNITS)

    def set(self, values: dict[str, Any]) -> None:
        """Set uniforms from numbers, tuples or bytes."""
        for name, value in values.items():
            if name in self._uniforms and self._values.get(name) != value:
                self._values[name] = value
                if isinstance(value, bytes):
                    self._uniforms[name].write(value)
                else:
                    self._uniforms[name].value = value


class Shaders:
    """The programs of one renderer."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self._ctx = ctx
        self._programs: dict[tuple[str, ...], Shader] = {}
        self._bufferless: dict[Shader, moderngl.VertexArray] = {}

    def get(self, vertex: str, fragment: str, *defines: str) -> Shader:
        """The program of these two files, with a #define for each "NAME" or "NAME value"."""
        key = (vertex, fragment, *defines)
        if key not in self._programs:
            first, second = (_with_defines(_source(name), defines) for name in (vertex, fragment))
            self._programs[key] = Shader(self._ctx.program(first, second))
        return self._programs[key]

    def draw_bufferless(self, program: Shader, vertices: int) -> None:
        """Draw a strip whose vertex shader makes its own corners."""
        if program not in self._bufferless:
            self._bufferless[program] = self._ctx.vertex_array(program.gl, [])
        self._bufferless[program].render(moderngl.TRIANGLE_STRIP, vertices=vertices)

    def release(self) -> None:
        for vertex_array in self._bufferless.values():
            vertex_array.release()
        for program in self._programs.values():
            program.gl.release()
        self._bufferless.clear()
        self._programs.clear()


def matrix_bytes(matrix: Floats) -> bytes:
    """A matrix as OpenGL takes it: column-major float32."""
    return matrix.T.astype(np.float32).tobytes()


@cache
def _source(name: str) -> str:
    text = resources.files("eyeline.shaders").joinpath(name).read_text(encoding="utf-8")
    return re.sub(r'^#include "(.+)"$', lambda found: _source(found[1]), text, flags=re.MULTILINE)


def _with_defines(source: str, defines: tuple[str, ...]) -> str:
    version, rest = source.split("\n", 1)
    return "\n".join([version, *(f"#define {define}" for define in defines), rest])
