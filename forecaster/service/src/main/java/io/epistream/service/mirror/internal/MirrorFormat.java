package io.epistream.service.mirror.internal;

import java.util.Locale;

/** How a mirror encodes its keys and values. */
public enum MirrorFormat {
    JSON,
    AVRO;

    /** As it is typed, and as it stands in a topic's name. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
