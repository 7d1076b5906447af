package io.epistream.ingest.table;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The user's word on what a file leaves open. Null means that the file itself has to settle it. */
public record ReadOptions(
        @Nullable Charset encoding,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark,
        @Nullable Duplicates duplicates) {
    public static final ReadOptions NONE = new ReadOptions(null, null, null, null);

    /** Whether 03/04/2021 is in April or in March. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** What separates a number's whole part from its fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    /** What to make of two different rows for one region and day. */
    public enum Duplicates {
        FIRST,
        LAST,
        SUM
    }
}
