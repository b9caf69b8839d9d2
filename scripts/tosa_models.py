#!/usr/bin/env python3
"""Writes the TOSA models of corpora/tosa-models into a folder.

They have the layer shapes of published networks. Every weight is a constant filler, since the
study only compiles them.
"""

import argparse
from pathlib import Path
from typing import NamedTuple

Shape = tuple[int, ...]


class Tensor(NamedTuple):
    name: str
    shape: Shape
    element: str = "f32"

    @property
    def type(self) -> str:
        return f"tensor<{'x'.join(map(str, self.shape))}x{self.element}>"


def array(*values: int) -> str:
    return f"array<i64: {', '.join(map(str, values))}>"


class Model:
    """One function in the making. Images are batch, height, width, channels."""

    def __init__(self, shape: Shape, element: str = "f32") -> None:
        self.input = Tensor("%input", shape, element)
        self.lines: list[str] = []

    def op(self, name: str, operands: list[Tensor], shape: Shape, attributes: str = "") -> Tensor:
        result = Tensor(f"%{len(self.lines)}", shape)
        names = ", ".join(operand.name for operand in operands)
        types = ", ".join(operand.type for operand in operands)
        self.lines.append(
            f'  {result.name} = "tosa.{name}"({names}) {{{attributes}}}'
            f" : ({types}) -> {result.type}\n"
        )
        return result

    def text(self, output: Tensor) -> str:
        return (
            "// Written by scripts/tosa_models.py.\n"
            f"func.func @main({self.input.name}: {self.input.type}) -> {output.type} {{\n"
            f"{''.join(self.lines)}  return {output.name} : {output.type}\n}}\n"
        )

    def constant(self, shape: Shape, value: float = 0.5) -> Tensor:
        return self.op("const", [], shape, f"value = dense<{value}> : {Tensor('', shape).type}")

    def scalar(self, like: Tensor, value: float) -> Tensor:
        return self.constant((1,) * len(like.shape), value)

    def add(self, a: Tensor, b: Tensor) -> Tensor:
        return self.op("add", [a, b], a.shape)

    def mul(self, a: Tensor, b: Tensor) -> Tensor:
        return self.op("mul", [a, b], a.shape, "shift = 0 : i8")

    def reshape(self, x: Tensor, *shape: int) -> Tensor:
        return self.op("reshape", [x], shape, f"new_shape = {array(*shape)}")

    def reduce(self, how: str, x: Tensor, axis: int) -> Tensor:
        shape = (*x.shape[:axis], 1, *x.shape[axis + 1:])
        return self.op(f"reduce_{how}", [x], shape, f"axis = {axis} : i32")

    def relu(self, x: Tensor, most: int = 2**31 - 1) -> Tensor:
        limits = f"min_int = 0, max_int = {most}, min_fp = 0.0 : f32, max_fp = {most}.0 : f32"
        return self.op("clamp", [x], x.shape, limits)

    def hard_sigmoid(self, x: Tensor) -> Tensor:
        return self.mul(self.relu(self.add(x, self.scalar(x, 3.0)), 6), self.scalar(x, 1 / 6))

    def hard_swish(self, x: Tensor) -> Tensor:
        return self.mul(x, self.hard_sigmoid(x))

    def activate(self, x: Tensor, swish: bool) -> Tensor:
        return self.hard_swish(x) if swish else self.relu(x)

    def softmax(self, x: Tensor) -> Tensor:
        powers = self.op("exp", [self.op("sub", [x, self.reduce("max", x, 1)], x.shape)], x.shape)
        total = self.reduce("sum", powers, 1)
        return self.mul(powers, self.op("reciprocal", [total], total.shape))

    def dense(self, x: Tensor, units: int) -> Tensor:
        weights = [self.constant((units, x.shape[1])), self.constant((units,))]
        return self.op("fully_connected", [x, *weights], (1, units))

    def conv(
        self, x: Tensor, channels: int | None, kernel: int = 1, stride: int = 1, pad: bool = True
    ) -> Tensor:
        """Depthwise if `channels` is None."""
        _, size, _, depth = x.shape
        out = -(-size // stride) if pad else (size - kernel) // stride + 1
        padding = max((out - 1) * stride + kernel - size, 0)
        sides = (padding // 2, padding - padding // 2)
        if channels is None:
            name, channels, filters = "depthwise_conv2d", depth, (kernel, kernel, depth, 1)
        else:
            name, filters = "conv2d", (channels, kernel, kernel, depth)
        weights = [self.constant(filters), self.constant((channels,))]
        attributes = (
            f"pad = {array(*sides, *sides)}, stride = {array(stride, stride)}, "
            f"dilation = {array(1, 1)}"
        )
        return self.op(name, [x, *weights], (1, out, out, channels), attributes)

    def pool(self, how: str, x: Tensor, kernel: int, stride: int) -> Tensor:
        out = (x.shape[1] - kernel) // stride + 1
        attributes = (
            f"kernel = {array(kernel, kernel)}, stride = {array(stride, stride)}, "
            f"pad = {array(0, 0, 0, 0)}{', acc_type = f32' if how == 'avg' else ''}"
        )
        return self.op(f"{how}_pool2d", [x], (1, out, out, x.shape[3]), attributes)

    def average(self, x: Tensor) -> Tensor:
        return self.pool("avg", x, x.shape[1], 1)


def text_classifier() -> str:
    """Averaged word vectors: 256 tokens, 10,000 words, 16 features, 2 classes."""
    model = Model((1, 256), "i32")
    words = model.op("gather", [model.constant((1, 10000, 16)), model.input], (1, 256, 16))
    total = model.reshape(model.reduce("sum", words, 1), 1, 16)
    hidden = model.relu(model.dense(model.mul(total, model.scalar(total, 1 / 256)), 16))
    return model.text(model.softmax(model.dense(hidden, 2)))


def squeezenet() -> str:
    """SqueezeNet 1.0. Each fire module widens to eight times its squeezed channels."""
    model = Model((1, 227, 227, 3))
    x = model.relu(model.conv(model.input, 96, kernel=7, stride=2, pad=False))
    for group in ((16, 16, 32), (32, 48, 48, 64), (64,)):
        x = model.pool("max", x, 3, 2)
        for channels in group:
            x = model.relu(model.conv(x, channels))
            halves = [model.relu(model.conv(x, 4 * channels, kernel)) for kernel in (1, 3)]
            x = model.op("concat", halves, (*x.shape[:3], 8 * channels), "axis = 3 : i32")
    x = model.average(model.relu(model.conv(x, 1000)))
    return model.text(model.softmax(model.reshape(x, 1, 1000)))


# Kernel, expanded channels, output channels, squeeze-and-excite, hard swish, stride.
MOBILENET_BLOCKS = (
    (3, 16, 16, False, False, 1),
    (3, 64, 24, False, False, 2),
    (3, 72, 24, False, False, 1),
    (5, 72, 40, True, False, 2),
    (5, 120, 40, True, False, 1),
    (5, 120, 40, True, False, 1),
    (3, 240, 80, False, True, 2),
    (3, 200, 80, False, True, 1),
    (3, 184, 80, False, True, 1),
    (3, 184, 80, False, True, 1),
    (3, 480, 112, True, True, 1),
    (3, 672, 112, True, True, 1),
    (5, 672, 160, True, True, 2),
    (5, 960, 160, True, True, 1),
    (5, 960, 160, True, True, 1),
)


def whole_eights(channels: float) -> int:
    """MobileNet's rounding, which never loses more than a tenth."""
    nearest = max(8, int(channels + 4) // 8 * 8)
    return nearest if nearest >= 0.9 * channels else nearest + 8


def mobilenet() -> str:
    """MobileNetV3-Large at width 0.75."""
    width = 0.75
    model = Model((1, 224, 224, 3))
    x = model.hard_swish(model.conv(model.input, whole_eights(16 * width), kernel=3, stride=2))
    for kernel, expanded, out, excite, swish, stride in MOBILENET_BLOCKS:
        depth = whole_eights(expanded * width)
        y = x if depth == x.shape[3] else model.activate(model.conv(x, depth), swish)
        y = model.activate(model.conv(y, None, kernel, stride), swish)
        if excite:
            squeezed = model.relu(model.conv(model.average(y), whole_eights(depth / 4)))
            y = model.mul(y, model.hard_sigmoid(model.conv(squeezed, depth)))
        y = model.conv(y, whole_eights(out * width))
        x = model.add(x, y) if y.shape == x.shape else y
    x = model.average(model.hard_swish(model.conv(x, whole_eights(960 * width))))
    x = model.conv(model.hard_swish(model.conv(x, 1280)), 1000)
    return model.text(model.softmax(model.reshape(x, 1, 1000)))


MODELS = {"text-classifier": text_classifier, "squeezenet": squeezenet, "mobilenet-v3": mobilenet}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    for name, build in MODELS.items():
        (folder / f"{name}.mlir").write_text(build(), encoding="ascii")


if __name__ == "__main__":
    main()
