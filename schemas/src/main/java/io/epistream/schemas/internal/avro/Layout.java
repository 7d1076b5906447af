package io.epistream.schemas.internal.avro;

import java.lang.reflect.Constructor;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * One of epistream's schemas in the form that its reader and its writer walk. Avro's own look at the schema again, or
 * call through an interface, for every value. Our only logical type is the date, and our unions are optional values.
 */
public final class Layout {
    enum Kind {
        RECORD,
        ARRAY,
        FLOATS,
        MAP,
        ENUM,
        DATE,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        BOOLEAN,
        STRING,
        BYTES
    }

    final Schema schema;
    final Kind kind;

    /** The branch of its union that stands for null; -1 if it is not optional. */
    final int absent;

    /** A record's fields, or the one type of an array's items or a map's values. */
    final Layout[] parts;

    private final @Nullable Constructor<?> constructor;
    private final Object[] constants;

    public Layout(Schema declared, SpecificData classes) {
        absent = declared.isUnion() ? declared.getIndexNamed("null") : -1;
        schema = declared.isUnion() ? declared.getTypes().get(1 - absent) : declared;
        kind = switch (schema.getType()) {
            case ARRAY -> schema.getElementType().getType() == Schema.Type.FLOAT ? Kind.FLOATS : Kind.ARRAY;
            case INT -> schema.getLogicalType() instanceof LogicalTypes.Date ? Kind.DATE : Kind.INT;
            default -> Kind.valueOf(schema.getType().name());
        };
        Stream<Schema> inner = switch (kind) {
            case RECORD -> schema.getFields().stream().map(Schema.Field::schema);
            case ARRAY -> Stream.of(schema.getElementType());
            case MAP -> Stream.of(schema.getValueType());
            default -> Stream.empty();
        };
        parts = inner.map(part -> new Layout(part, classes)).toArray(Layout[]::new);
        constructor = kind == Kind.RECORD ? constructorOf(classes.getClass(schema)) : null;
        constants = kind == Kind.ENUM ? classes.getClass(schema).getEnumConstants() : new Object[0];
    }

    private static Constructor<?> constructorOf(Class<?> type) {
        try {
            Constructor<?> constructor = type.getConstructor();
            // It is public, but each call would otherwise look up its caller to check that.
            constructor.setAccessible(true);
            return constructor;
        } catch (NoSuchMethodException e) {
            throw new IllegalArgumentException(type + " is not a generated record", e);
        }
    }

    SpecificRecordBase newRecord() {
        try {
            return (SpecificRecordBase) Objects.requireNonNull(constructor).newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    Object constant(int index) {
        return constants[index];
    }
}
