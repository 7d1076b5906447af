package io.epistream.service.mirror.internal;

import io.epistream.service.export.AvroJson;
import io.epistream.service.export.internal.FlatTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a record's key, or its value, from some columns of a row. */
interface RowEncoder {

    byte[] encode(List<@Nullable Object> row);

    /** Changes whenever the same row would be encoded differently. */
    default String version() {
        return "";
    }

    /** A plain JSON object, with dates as yyyy-MM-dd. */
    static RowEncoder json(List<FlatTable.Field> fields) {
        return row -> {
            Map<String, @Nullable Object> object = new LinkedHashMap<>();
            fields.forEach(field -> object.put(field.name(), row.get(field.position())));
            return AvroJson.bytes(object);
        };
    }
}
