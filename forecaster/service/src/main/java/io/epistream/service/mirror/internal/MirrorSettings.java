package io.epistream.service.mirror.internal;

import io.epistream.service.export.internal.TableName;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to mirror: each table in each format.
 *
 * @param regions ids in which * stands for any text
 * @param registry needed for Avro only
 */
public record MirrorSettings(
        Set<MirrorFormat> formats,
        Set<TableName> tables,
        List<String> regions,
        @Nullable SchemaRegistry registry) {}
