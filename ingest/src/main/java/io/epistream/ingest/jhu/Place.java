package io.epistream.ingest.jhu;

import io.epistream.ingest.feed.RegionIds;
import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Row;
import io.epistream.ingest.table.Table;
import java.util.Map;
import java.util.function.Function;

/** A row's place in JHU's files. The province and the county may be empty. */
record Place(String country, String province, String county) {
    static final String[] COUNTRY_COLUMN = {"Country/Region", "Country"};

    /** JHU's earlier names, so that a region keeps its id. */
    private static final Map<String, String> RENAMED = Map.of(
            "Cape Verde", "Cabo Verde",
            "East Timor", "Timor-Leste",
            "The Bahamas", "Bahamas",
            "Bahamas, The", "Bahamas",
            "The Gambia", "Gambia",
            "Gambia, The", "Gambia",
            "Cruise Ship", "Diamond Princess");

    static Function<Row, Place> reader(Table table) {
        int country = table.requiredColumn(COUNTRY_COLUMN);
        int province = table.requiredColumn("Province/State");
        int county = table.column("Admin2");
        return row -> {
            String name = RENAMED.getOrDefault(row.text(country), row.text(country));
            if (name.isEmpty()) {
                throw new BadCell("the country is empty");
            }
            // The ship was once listed as its own province.
            return new Place(
                    name,
                    row.text(province).equals(name) && !name.equals(row.text(country)) ? "" : row.text(province),
                    row.text(county));
        };
    }

    String id() {
        String id = "jhu." + RegionIds.slug(country);
        id += province.isEmpty() ? "" : "." + RegionIds.slug(province);
        return county.isEmpty() ? id : id + "." + RegionIds.slug(county);
    }

    String name() {
        return (county.isEmpty() ? "" : county + ", ")
                + (province.isEmpty() ? "" : province + ", ")
                + country.replace("*", "");
    }

    /** A county's state, or a province's country. */
    Place parent() {
        return new Place(country, county.isEmpty() ? "" : province, "");
    }
}
