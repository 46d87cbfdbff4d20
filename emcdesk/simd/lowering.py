"""Teaches numba the type ``Lanes``: its operators, and the functions of ``lanes``, as LLVM vectors.

LLVM fits the vectors to whatever registers the processor has. Spelling them out, instead of hoping
for automatic vectorisation, keeps maxima, table look-ups and logarithms off the scalar unit.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typeconv import Conversion
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from emcdesk.simd import lanes
from emcdesk.simd.lanes import LANES

Emitter = Callable[..., Any]


def _vector(element: Any, count: int = LANES) -> Any:
    return ir.VectorType(element, count)


DOUBLES = _vector(ir.DoubleType())
INTEGERS = _vector(ir.IntType(64))
_SINGLES = _vector(ir.FloatType())
_WORD = ir.IntType(32)
FRACTION_BITS = 52
EXPONENT_BIAS = 1023


class LanesType(types.Type):
    """A plain number converts to it by being spread over the lanes."""

    def can_convert_from(self, typingctx: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Float | types.Integer) else None

    def unify(self, typingctx: Any, other: Any) -> Any:
        return self if self.can_convert_from(typingctx, other) else None


class MaskType(types.Type):
    """The outcome of a comparison in each lane."""


LANES_T = LanesType("Lanes")
MASK_T = MaskType("Mask")
PAIR_T = types.UniTuple(LANES_T, 2)

register_model(LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, DOUBLES))
register_model(MaskType)(
    lambda manager, kind: models.PrimitiveModel(manager, kind, _vector(ir.IntType(1)))
)


def _all(kind: Any, value: float) -> Any:
    return ir.Constant(kind, [value] * kind.count)


def _pick(builder: Any, vector: Any, elements: list[int]) -> Any:
    order = ir.Constant(_vector(ir.IntType(32), len(elements)), elements)
    return builder.shuffle_vector(vector, vector, order)


@lower_cast(types.Number, LanesType)
def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    number = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(_all(DOUBLES, 0.0), number, ir.IntType(32)(0))
    return _pick(builder, first, [0] * LANES)


def _teach(function: Any, result: Any, *parameters: Any) -> Callable[[Emitter], Emitter]:
    """Give ``function`` a signature and machine code. ``types.Array`` stands for any array."""
    is_operator = function.__module__ != lanes.__name__

    def signature(*given: Any) -> Any:
        if is_operator and not any(isinstance(kind, LanesType | MaskType) for kind in given):
            return None
        pairs = zip(given, parameters, strict=True)
        return result(*(kind if wanted is types.Array else wanted for kind, wanted in pairs))

    typer = {
        1: lambda a: signature(a),
        2: lambda a, b: signature(a, b),
        3: lambda a, b, c: signature(a, b, c),
        4: lambda a, b, c, d: signature(a, b, c, d),
    }[len(parameters)]

    def register(emit: Emitter) -> Emitter:
        def lower(context: Any, builder: Any, typed: Any, values: Any) -> Any:
            operands = [
                context.make_array(kind)(context, builder, value).data
                if isinstance(kind, types.Array)
                else value
                for kind, value in zip(typed.args, values, strict=True)
            ]
            outcome = emit(builder, *operands)
            if result is PAIR_T:
                return context.make_tuple(builder, PAIR_T, outcome)
            return context.get_dummy_value() if result is types.none else outcome

        type_callable(function)(lambda context: typer)
        lower_builtin(function, *parameters)(lower)
        return emit

    return register


def _arithmetic(instruction: str) -> Emitter:
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=["contract"])


def _comparison(sign: str) -> Emitter:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _choice(sign: str) -> Emitter:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


def _intrinsic(name: str, result: Any = DOUBLES) -> Emitter:
    def emit(builder: Any, x: Any) -> Any:
        kind = ir.FunctionType(result, [DOUBLES])
        declared = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}f64")
        return builder.call(declared, [x])

    return emit


for _function, _emit in {
    operator.add: _arithmetic("fadd"),
    operator.iadd: _arithmetic("fadd"),
    operator.sub: _arithmetic("fsub"),
    operator.mul: _arithmetic("fmul"),
    operator.truediv: _arithmetic("fdiv"),
    lanes.maximum: _choice(">"),
    lanes.minimum: _choice("<"),
}.items():
    _teach(_function, LANES_T, LANES_T, LANES_T)(_emit)

for _function, _sign in {
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
    operator.eq: "==",
}.items():
    _teach(_function, MASK_T, LANES_T, LANES_T)(_comparison(_sign))

_teach(abs, LANES_T, LANES_T)(_intrinsic("fabs"))
_teach(lanes.sqrt, LANES_T, LANES_T)(_intrinsic("sqrt"))
_teach(lanes.floor, LANES_T, LANES_T)(_intrinsic("floor"))
_teach(lanes.ceil, LANES_T, LANES_T)(_intrinsic("ceil"))
_teach(lanes.largest, types.float64, LANES_T)(_intrinsic("vector.reduce.fmax", ir.DoubleType()))
_teach(lanes.spread, LANES_T, LANES_T)(lambda builder, x: x)
_teach(operator.neg, LANES_T, LANES_T)(lambda builder, x: builder.fneg(x))
_teach(operator.and_, MASK_T, MASK_T, MASK_T)(lambda builder, a, b: builder.and_(a, b))
_teach(operator.or_, MASK_T, MASK_T, MASK_T)(lambda builder, a, b: builder.or_(a, b))
_teach(operator.invert, MASK_T, MASK_T)(lambda builder, a: builder.xor(a, _all(a.type, 1)))
_teach(lanes.is_nan, MASK_T, LANES_T)(lambda builder, x: builder.fcmp_unordered("uno", x, x))
_teach(lanes.where, LANES_T, MASK_T, LANES_T, LANES_T)(
    lambda builder, condition, then, otherwise: builder.select(condition, then, otherwise)
)


@_teach(lanes.any_of, types.boolean, MASK_T)
def _any_of(builder: Any, condition: Any) -> Any:
    bits = builder.bitcast(condition, ir.IntType(LANES))
    return builder.icmp_unsigned("!=", bits, bits.type(0))


@_teach(lanes.split_binary, PAIR_T, LANES_T)
def _split_binary(builder: Any, x: Any) -> Any:
    bits = builder.bitcast(x, INTEGERS)
    fraction = builder.and_(bits, _all(INTEGERS, (1 << FRACTION_BITS) - 1))
    mantissa = builder.or_(fraction, _all(INTEGERS, EXPONENT_BIAS << FRACTION_BITS))
    biased = builder.lshr(bits, _all(INTEGERS, FRACTION_BITS))
    exponent = builder.trunc(
        builder.sub(biased, _all(INTEGERS, EXPONENT_BIAS)), _vector(ir.IntType(32))
    )
    return builder.bitcast(mantissa, DOUBLES), builder.sitofp(exponent, DOUBLES)


def _whole(builder: Any, x: Any) -> Any:
    """A whole number below 2^52 as an integer: adding 2^52 leaves it in the fraction's bits."""
    shifted = builder.bitcast(builder.fadd(x, _all(DOUBLES, 2.0**FRACTION_BITS)), INTEGERS)
    return builder.and_(shifted, _all(INTEGERS, (1 << FRACTION_BITS) - 1))


@_teach(lanes.two_to_the, LANES_T, LANES_T)
def _two_to_the(builder: Any, whole: Any) -> Any:
    biased = _whole(builder, builder.fadd(whole, _all(DOUBLES, float(EXPONENT_BIAS))))
    return builder.bitcast(builder.shl(biased, _all(INTEGERS, FRACTION_BITS)), DOUBLES)


def _group(builder: Any, data: Any, group: Any) -> Any:
    return builder.gep(builder.bitcast(data, _vector(data.type.pointee).as_pointer()), [group])


def _as_doubles(builder: Any, values: Any) -> Any:
    """From float64, float32 or uint8."""
    if values.type == DOUBLES:
        return values
    if isinstance(values.type.element, ir.FloatType):
        return builder.fpext(values, DOUBLES)
    return builder.sitofp(builder.zext(values, _vector(_WORD)), DOUBLES)


@_teach(lanes.load, LANES_T, types.Array, types.intp)
def _load(builder: Any, data: Any, group: Any) -> Any:
    return _as_doubles(builder, builder.load(_group(builder, data, group), align=1))


@_teach(lanes.store, types.none, types.Array, types.intp, LANES_T)
def _store(builder: Any, data: Any, group: Any, value: Any) -> None:
    if isinstance(data.type.pointee, ir.IntType):
        value = builder.trunc(builder.fptosi(value, _vector(_WORD)), _vector(data.type.pointee))
    builder.store(value, _group(builder, data, group), align=1)


def _in_lanes(builder: Any, index: Any) -> list[Any]:
    places = _whole(builder, index)
    return [builder.extract_element(places, _WORD(lane)) for lane in range(LANES)]


def _in_memory(builder: Any, indices: Any, group: Any) -> list[Any]:
    first = builder.gep(indices, [builder.mul(group, group.type(LANES))])
    return [builder.load(builder.gep(first, [_WORD(lane)])) for lane in range(LANES)]


def _read_each(builder: Any, data: Any, places: list[Any], element: Any) -> Any:
    """One read for each lane, which is faster than the gather instruction of most processors."""
    values = ir.Constant(_vector(element, len(places)), ir.Undefined)
    for lane, place in enumerate(places):
        address = builder.bitcast(builder.gep(data, [place]), element.as_pointer())
        values = builder.insert_element(values, builder.load(address, align=1), _WORD(lane))
    return values


@_teach(lanes.gather, LANES_T, types.Array, LANES_T)
def _gather(builder: Any, data: Any, index: Any) -> Any:
    places = _in_lanes(builder, index)
    return _as_doubles(builder, _read_each(builder, data, places, data.type.pointee))


@_teach(lanes.scatter, types.none, types.Array, LANES_T, LANES_T)
def _scatter(builder: Any, data: Any, index: Any, values: Any) -> None:
    for lane, place in enumerate(_in_lanes(builder, index)):
        builder.store(builder.extract_element(values, _WORD(lane)), builder.gep(data, [place]))


@_teach(lanes.gather_at, LANES_T, types.Array, types.Array, types.intp)
def _gather_at(builder: Any, data: Any, indices: Any, group: Any) -> Any:
    places = _in_memory(builder, indices, group)
    return _as_doubles(builder, _read_each(builder, data, places, data.type.pointee))


@_teach(lanes.look_up_at, LANES_T, types.Array, types.Array, types.Array, types.intp)
def _look_up_at(builder: Any, table: Any, codes: Any, indices: Any, group: Any) -> Any:
    found = (builder.load(builder.gep(codes, [at])) for at in _in_memory(builder, indices, group))
    return _read_each(builder, table, [builder.zext(c, _WORD) for c in found], ir.DoubleType())


@_teach(lanes.gather_pair_at, PAIR_T, types.Array, types.Array, types.intp)
def _gather_pair_at(builder: Any, data: Any, indices: Any, group: Any) -> Any:
    """The pairs are read in the order in which one in-lane shuffle parts them."""
    places, halves = _in_memory(builder, indices, group), []
    for half in (0, 1):
        some = [place for lane, place in enumerate(places) if lane // 2 % 2 == half]
        halves.append(builder.bitcast(_read_each(builder, data, some, ir.DoubleType()), _SINGLES))
    firsts = [LANES * (lane // 2 % 2) + 4 * (lane // 4) + 2 * (lane % 2) for lane in range(LANES)]
    orders = (ir.Constant(_vector(_WORD), [first + n for first in firsts]) for n in (0, 1))
    return [builder.fpext(builder.shuffle_vector(*halves, order), DOUBLES) for order in orders]
