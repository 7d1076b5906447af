package io.epistream.service.export.internal;

import java.util.Locale;

/** The tables that users choose from. */
public enum TableName {
    ESTIMATES,
    HISTORY,
    FORECASTS,
    PROJECTIONS,
    ALERTS;

    public FlatTable<?, ?> table() {
        return switch (this) {
            case ESTIMATES -> FlatTable.ESTIMATES;
            case HISTORY -> FlatTable.HISTORY;
            case FORECASTS -> FlatTable.FORECASTS;
            case PROJECTIONS -> FlatTable.PROJECTIONS;
            case ALERTS -> FlatTable.ALERTS;
        };
    }

    /** As it is typed. Every command's start calls this, so it must not load the tables and their schemas. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
