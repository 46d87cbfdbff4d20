"""Teaches numba the type ``Lanes``, its operators and the functions of ``lanes``, as LLVM vectors.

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
"""Takes an LLVM builder and the operands, emits the instructions, and returns the result."""


def _vector(element: Any, count: int = LANES) -> Any:
    return ir.VectorType(element, count)


DOUBLES = _vector(ir.DoubleType())
INTEGERS = _vector(ir.IntType(64))
_SINGLES = _vector(ir.FloatType())
_INT32 = ir.IntType(32)
FRACTION_BITS = 52
EXPONENT_BIAS = 1023


class LanesType(types.Type):
    """numba's type for ``Lanes``. A plain number converts to it by filling every lane."""

    def can_convert_from(self, typingctx: Any, other: Any) -> Any:
        """Tell numba that a float or an integer may be passed for ``Lanes``."""
        return Conversion.safe if isinstance(other, types.Float | types.Integer) else None

    def unify(self, typingctx: Any, other: Any) -> Any:
        """Tell numba that a variable which may hold a number or ``Lanes`` is ``Lanes``."""
        return self if self.can_convert_from(typingctx, other) else None


class MaskType(types.Type):
    """numba's type for ``Mask``, the outcome of a comparison in each lane."""


LANES_T = LanesType("Lanes")
MASK_T = MaskType("Mask")
PAIR_T = types.UniTuple(LANES_T, 2)

register_model(LanesType)(
    lambda manager, value_type: models.PrimitiveModel(manager, value_type, DOUBLES)
)
register_model(MaskType)(
    lambda manager, value_type: models.PrimitiveModel(manager, value_type, _vector(ir.IntType(1)))
)


def _constant(value_type: Any, value: float) -> Any:
    """Return a constant vector with the same value in every element."""
    return ir.Constant(value_type, [value] * value_type.count)


def _shuffle(builder: Any, vector: Any, elements: list[int]) -> Any:
    """Emit a vector that is made of the listed elements of another."""
    order = ir.Constant(_vector(ir.IntType(32), len(elements)), elements)
    return builder.shuffle_vector(vector, vector, order)


@lower_cast(types.Number, LanesType)
def _spread(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    number = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(_constant(DOUBLES, 0.0), number, ir.IntType(32)(0))
    return _shuffle(builder, first, [0] * LANES)


def _implement(function: Any, result: Any, *parameters: Any) -> Callable[[Emitter], Emitter]:
    """Return a decorator that registers an emitter as the machine code of ``function``.

    ``result`` and ``parameters`` are numba types. ``types.Array`` stands for any array, and the
    emitter gets the address of its data.
    """
    is_operator = function.__module__ != lanes.__name__

    def signature(*argument_types: Any) -> Any:
        if is_operator and not any(
            isinstance(value_type, LanesType | MaskType) for value_type in argument_types
        ):
            return None
        pairs = zip(argument_types, parameters, strict=True)
        return result(
            *(
                value_type if declared_type is types.Array else declared_type
                for value_type, declared_type in pairs
            )
        )

    # numba inspects the parameters of a typer, so it must have as many as the function.
    typer = {
        1: lambda a: signature(a),
        2: lambda a, b: signature(a, b),
        3: lambda a, b, c: signature(a, b, c),
        4: lambda a, b, c, d: signature(a, b, c, d),
    }[len(parameters)]

    def register(emit: Emitter) -> Emitter:
        def lower(context: Any, builder: Any, call_signature: Any, values: Any) -> Any:
            operands = [
                context.make_array(value_type)(context, builder, value).data
                if isinstance(value_type, types.Array)
                else value
                for value_type, value in zip(call_signature.args, values, strict=True)
            ]
            emitted = emit(builder, *operands)
            if result is PAIR_T:
                return context.make_tuple(builder, PAIR_T, emitted)
            return context.get_dummy_value() if result is types.none else emitted

        type_callable(function)(lambda context: typer)
        lower_builtin(function, *parameters)(lower)
        return emit

    return register


def _arithmetic(instruction: Emitter) -> Emitter:
    """Return the emitter of an operator. LLVM may fuse a multiplication with an addition."""
    return lambda builder, a, b: instruction(builder, a, b, flags=["contract"])


def _comparison(sign: str) -> Emitter:
    return lambda builder, a, b: builder.fcmp_ordered(sign, a, b)


def _choice(sign: str) -> Emitter:
    """Return the emitter that picks ``a`` where the comparison holds, and otherwise ``b``."""
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, a, b), a, b)


def _intrinsic(name: str, result: Any = DOUBLES) -> Emitter:
    def emit(builder: Any, x: Any) -> Any:
        value_type = ir.FunctionType(result, [DOUBLES])
        declared = cgutils.get_or_insert_function(
            builder.module, value_type, f"llvm.{name}.v{LANES}f64"
        )
        return builder.call(declared, [x])

    return emit


for _function, _emit in {
    operator.add: _arithmetic(ir.IRBuilder.fadd),
    operator.iadd: _arithmetic(ir.IRBuilder.fadd),
    operator.sub: _arithmetic(ir.IRBuilder.fsub),
    operator.mul: _arithmetic(ir.IRBuilder.fmul),
    operator.truediv: _arithmetic(ir.IRBuilder.fdiv),
    lanes.maximum: _choice(">"),
    lanes.minimum: _choice("<"),
}.items():
    _implement(_function, LANES_T, LANES_T, LANES_T)(_emit)

for _function, _sign in {
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
    operator.eq: "==",
}.items():
    _implement(_function, MASK_T, LANES_T, LANES_T)(_comparison(_sign))

_implement(abs, LANES_T, LANES_T)(_intrinsic("fabs"))
_implement(lanes.sqrt, LANES_T, LANES_T)(_intrinsic("sqrt"))
_implement(lanes.floor, LANES_T, LANES_T)(_intrinsic("floor"))
_implement(lanes.ceil, LANES_T, LANES_T)(_intrinsic("ceil"))
_implement(lanes.largest, types.float64, LANES_T)(_intrinsic("vector.reduce.fmax", ir.DoubleType()))
_implement(lanes.spread, LANES_T, LANES_T)(lambda builder, x: x)
_implement(operator.neg, LANES_T, LANES_T)(lambda builder, x: builder.fneg(x))
_implement(operator.and_, MASK_T, MASK_T, MASK_T)(lambda builder, a, b: builder.and_(a, b))
_implement(operator.or_, MASK_T, MASK_T, MASK_T)(lambda builder, a, b: builder.or_(a, b))
_implement(operator.invert, MASK_T, MASK_T)(lambda builder, a: builder.xor(a, _constant(a.type, 1)))
_implement(lanes.is_nan, MASK_T, LANES_T)(lambda builder, x: builder.fcmp_unordered("uno", x, x))
_implement(lanes.where, LANES_T, MASK_T, LANES_T, LANES_T)(
    lambda builder, condition, then, otherwise: builder.select(condition, then, otherwise)
)


@_implement(lanes.any_of, types.boolean, MASK_T)
def _any_of(builder: Any, condition: Any) -> Any:
    bits = builder.bitcast(condition, ir.IntType(LANES))
    return builder.icmp_unsigned("!=", bits, bits.type(0))


@_implement(lanes.split_binary, PAIR_T, LANES_T)
def _split_binary(builder: Any, x: Any) -> Any:
    bits = builder.bitcast(x, INTEGERS)
    fraction = builder.and_(bits, _constant(INTEGERS, (1 << FRACTION_BITS) - 1))
    mantissa = builder.or_(fraction, _constant(INTEGERS, EXPONENT_BIAS << FRACTION_BITS))
    biased = builder.lshr(bits, _constant(INTEGERS, FRACTION_BITS))
    exponent = builder.trunc(
        builder.sub(biased, _constant(INTEGERS, EXPONENT_BIAS)), _vector(ir.IntType(32))
    )
    return builder.bitcast(mantissa, DOUBLES), builder.sitofp(exponent, DOUBLES)


def _to_integers(builder: Any, x: Any) -> Any:
    """Convert whole numbers below 2^52 to integers. Adding 2^52 puts them in the fraction."""
    shifted = builder.bitcast(builder.fadd(x, _constant(DOUBLES, 2.0**FRACTION_BITS)), INTEGERS)
    return builder.and_(shifted, _constant(INTEGERS, (1 << FRACTION_BITS) - 1))


@_implement(lanes.two_to_the, LANES_T, LANES_T)
def _two_to_the(builder: Any, whole: Any) -> Any:
    biased = _to_integers(builder, builder.fadd(whole, _constant(DOUBLES, float(EXPONENT_BIAS))))
    return builder.bitcast(builder.shl(biased, _constant(INTEGERS, FRACTION_BITS)), DOUBLES)


def _group_address(builder: Any, data: Any, group: Any) -> Any:
    return builder.gep(builder.bitcast(data, _vector(data.type.pointee).as_pointer()), [group])


def _as_doubles(builder: Any, values: Any) -> Any:
    """Convert a vector of float64, float32 or uint8 to one of float64."""
    if values.type == DOUBLES:
        return values
    if isinstance(values.type.element, ir.FloatType):
        return builder.fpext(values, DOUBLES)
    return builder.sitofp(builder.zext(values, _vector(_INT32)), DOUBLES)


@_implement(lanes.load, LANES_T, types.Array, types.intp)
def _load(builder: Any, data: Any, group: Any) -> Any:
    return _as_doubles(builder, builder.load(_group_address(builder, data, group), align=1))


@_implement(lanes.store, types.none, types.Array, types.intp, LANES_T)
def _store(builder: Any, data: Any, group: Any, value: Any) -> None:
    if isinstance(data.type.pointee, ir.IntType):
        value = builder.trunc(builder.fptosi(value, _vector(_INT32)), _vector(data.type.pointee))
    builder.store(value, _group_address(builder, data, group), align=1)


def _indices_in_lanes(builder: Any, index: Any) -> list[Any]:
    """Return the value of each lane as a separate integer."""
    offsets = _to_integers(builder, index)
    return [builder.extract_element(offsets, _INT32(lane)) for lane in range(LANES)]


def _indices_in_memory(builder: Any, indices: Any, group: Any) -> list[Any]:
    """Read one group of an array of indices as separate integers."""
    first = builder.gep(indices, [builder.mul(group, group.type(LANES))])
    return [builder.load(builder.gep(first, [_INT32(lane)])) for lane in range(LANES)]


def _read_each(builder: Any, data: Any, offsets: list[Any], element: Any) -> Any:
    """Read one element for each lane. Most processors' gather instruction is slower."""
    values = ir.Constant(_vector(element, len(offsets)), ir.Undefined)
    for lane, offset in enumerate(offsets):
        address = builder.bitcast(builder.gep(data, [offset]), element.as_pointer())
        values = builder.insert_element(values, builder.load(address, align=1), _INT32(lane))
    return values


@_implement(lanes.gather, LANES_T, types.Array, LANES_T)
def _gather(builder: Any, data: Any, index: Any) -> Any:
    offsets = _indices_in_lanes(builder, index)
    return _as_doubles(builder, _read_each(builder, data, offsets, data.type.pointee))


@_implement(lanes.scatter, types.none, types.Array, LANES_T, LANES_T)
def _scatter(builder: Any, data: Any, index: Any, values: Any) -> None:
    for lane, offset in enumerate(_indices_in_lanes(builder, index)):
        builder.store(builder.extract_element(values, _INT32(lane)), builder.gep(data, [offset]))


@_implement(lanes.gather_at, LANES_T, types.Array, types.Array, types.intp)
def _gather_at(builder: Any, data: Any, indices: Any, group: Any) -> Any:
    offsets = _indices_in_memory(builder, indices, group)
    return _as_doubles(builder, _read_each(builder, data, offsets, data.type.pointee))


@_implement(lanes.look_up_at, LANES_T, types.Array, types.Array, types.Array, types.intp)
def _look_up_at(builder: Any, table: Any, codes: Any, indices: Any, group: Any) -> Any:
    lane_codes = (
        builder.load(builder.gep(codes, [at])) for at in _indices_in_memory(builder, indices, group)
    )
    return _read_each(
        builder, table, [builder.zext(code, _INT32) for code in lane_codes], ir.DoubleType()
    )


@_implement(lanes.gather_pair_at, PAIR_T, types.Array, types.Array, types.intp)
def _gather_pair_at(builder: Any, data: Any, indices: Any, group: Any) -> Any:
    """Read each pair of neighbouring float32 as one 64-bit word, then separate the two.

    The words are read in the order that lets one shuffle within 128-bit blocks separate them.
    """
    offsets = _indices_in_memory(builder, indices, group)
    halves = []
    for half in (0, 1):
        half_offsets = [offset for lane, offset in enumerate(offsets) if lane // 2 % 2 == half]
        halves.append(
            builder.bitcast(_read_each(builder, data, half_offsets, ir.DoubleType()), _SINGLES)
        )
    firsts = [LANES * (lane // 2 % 2) + 4 * (lane // 4) + 2 * (lane % 2) for lane in range(LANES)]
    orders = (ir.Constant(_vector(_INT32), [first + n for first in firsts]) for n in (0, 1))
    return [builder.fpext(builder.shuffle_vector(*halves, order), DOUBLES) for order in orders]
