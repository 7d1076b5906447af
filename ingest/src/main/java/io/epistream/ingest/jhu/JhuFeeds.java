package io.epistream.ingest.jhu;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.fetch.FileFeed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.table.Counts;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Row;
import io.epistream.ingest.table.Table;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The JHU CSSE time series. The global and the US files are separate feeds: they need not end on the same day. */
public record JhuFeeds(Location root, ReadOptions options, Consumer<String> warnings) {
    public static final String LIVE = "https://raw.githubusercontent.com/CSSEGISandData/COVID-19/master/";

    private static final String SERIES = "csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_";
    private static final String LOOK_UP = "csse_covid_19_data/UID_ISO_FIPS_LookUp_Table.csv";
    private static final List<Field> FIELDS = List.of(Field.TOTAL_CASES, Field.TOTAL_DEATHS, Field.TOTAL_RECOVERED);

    public Feed global() {
        return feed("jhu", "confirmed_global", "deaths_global", "recovered_global");
    }

    public Feed usCounties() {
        return feed("jhu-us", "confirmed_US", "deaths_US");
    }

    private Feed feed(String name, String... series) {
        List<Location> files = new ArrayList<>();
        for (String file : series) {
            files.add(root.resolve(SERIES + file + ".csv"));
        }
        files.add(root.resolve(LOOK_UP));
        return new FileFeed(name, files, downloads -> parse(files, downloads));
    }

    private Pull parse(List<Location> locations, List<Optional<Download>> downloads) {
        Map<Field, WideFile> files = new EnumMap<>(Field.class);
        Map<String, Long> populations = new HashMap<>();
        for (int i = 0; i < downloads.size(); i++) {
            Optional<Download> download = downloads.get(i);
            if (download.isEmpty()) {
                warnings.accept(locations.get(i).name() + ": there is no such file; going on without it");
            } else if (i == downloads.size() - 1) {
                populations = populations(download.get());
            } else {
                files.put(FIELDS.get(i), new WideFile(download.get(), options, warnings));
            }
        }
        return new Pull("jhu", new JhuJoin(files, populations, warnings).regions());
    }

    private Map<String, Long> populations(Download lookUp) {
        Table table = lookUp.table(options, warnings, Place.COUNTRY_COLUMN);
        Function<Row, Place> places = Place.reader(table);
        int column = table.requiredColumn("Population");
        Counts counts = new Counts(table, List.of(column));
        Map<String, Long> populations = new HashMap<>();
        table.forEachRow(
                false, row -> populations.putIfAbsent(places.apply(row).id(), counts.read(row, column)), row -> {});
        return populations;
    }
}
