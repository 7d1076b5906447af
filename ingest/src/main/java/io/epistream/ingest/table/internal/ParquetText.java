package io.epistream.ingest.table.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.Function;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;

/** Spells a Parquet column's stored values, by its logical type or else by the converted type of older writers. */
final class ParquetText {
    private static final int MAX_DECIMAL_BYTES = 64;
    private static final long NANOS_A_SECOND = 1_000_000_000;

    private ParquetText() {}

    /** Whether the column has a logical type from a later Parquet, and no older type to fall back on. */
    static boolean isUnknown(SchemaElement column) {
        return column.isSetLogicalType() && !column.getLogicalType().isSet() && !column.isSetConverted_type();
    }

    static Function<Object, String> of(SchemaElement column) {
        LogicalType logical = column.isSetLogicalType() ? column.getLogicalType() : new LogicalType();
        ConvertedType converted = column.getConverted_type();
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : column.getScale();
            return value -> NumberReader.unmistakable(new BigDecimal(digits(value), scale).toString());
        }
        if (logical.isSetDATE() || converted == ConvertedType.DATE) {
            return value -> LocalDate.ofEpochDay((Long) value).toString();
        }
        if (logical.isSetTIMESTAMP()) {
            TimeUnit unit = logical.getTIMESTAMP().getUnit();
            return timestamps(
                    unit.isSetMILLIS() ? 1000 : unit.isSetMICROS() ? 1_000_000 : NANOS_A_SECOND,
                    logical.getTIMESTAMP().isIsAdjustedToUTC());
        }
        if (converted == ConvertedType.TIMESTAMP_MILLIS || converted == ConvertedType.TIMESTAMP_MICROS) {
            return timestamps(converted == ConvertedType.TIMESTAMP_MILLIS ? 1000 : 1_000_000, true);
        }
        if (column.getType() == Type.INT96) {
            return value -> sparkTimestamp((ByteBuffer) value);
        }
        if (logical.isSetFLOAT16()) {
            return value -> halfPrecision(((ByteBuffer) value)
                    .duplicate()
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getShort());
        }
        if (logical.isSetUUID()) {
            return value -> HexFormat.of().formatHex(bytes(value));
        }
        if ((logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned())
                || converted == ConvertedType.UINT_32
                || converted == ConvertedType.UINT_64) {
            return value -> Long.toUnsignedString((Long) value & (column.getType() == Type.INT32 ? 0xFFFF_FFFFL : -1L));
        }
        return ParquetText::stored;
    }

    private static String stored(Object value) {
        if (value instanceof ByteBuffer) {
            return new String(bytes(value), StandardCharsets.UTF_8);
        }
        if (value instanceof Number number && !(value instanceof Long)) {
            double real = number.doubleValue();
            if (real == Math.rint(real) && Math.abs(real) < 1e15) {
                return Long.toString((long) real);
            }
        }
        return NumberReader.unmistakable(value.toString());
    }

    private static byte[] bytes(Object value) {
        ByteBuffer buffer = (ByteBuffer) value;
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(buffer.position(), bytes);
        return bytes;
    }

    private static BigInteger digits(Object value) {
        if (value instanceof ByteBuffer buffer) {
            Objects.checkIndex(buffer.remaining(), MAX_DECIMAL_BYTES + 1);
            return new BigInteger(bytes(value));
        }
        return BigInteger.valueOf((Long) value);
    }

    /** IEEE 754's 16 bits: a sign, five of exponent and ten of fraction. Five digits tell any two of them apart. */
    private static String halfPrecision(int bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        int sign = bits < 0 ? -1 : 1;
        if (exponent == 0x1F) {
            return stored(fraction == 0 ? sign * Double.POSITIVE_INFINITY : Double.NaN);
        }
        double size = exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return stored(new BigDecimal(sign * size).round(new MathContext(5)).doubleValue());
    }

    private static Function<Object, String> timestamps(long perSecond, boolean utc) {
        long perDay = perSecond * 86_400;
        return value -> moment(
                LocalDate.ofEpochDay(Math.floorDiv((Long) value, perDay)),
                utc ? Math.floorMod((Long) value, perDay) * (NANOS_A_SECOND / perSecond) : 0);
    }

    /** Eight bytes of nanoseconds, and then the Julian day. */
    private static String sparkTimestamp(ByteBuffer value) {
        return moment(LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, value.getInt(Long.BYTES)), value.getLong(0));
    }

    /** The reader of dates decides in which zone a time of day is dated. */
    private static String moment(LocalDate day, long nanos) {
        return nanos == 0
                ? day.toString()
                : day.atStartOfDay(ZoneOffset.UTC).plusNanos(nanos).toInstant().toString();
    }
}
