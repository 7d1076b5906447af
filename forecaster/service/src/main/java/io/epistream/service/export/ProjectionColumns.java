package io.epistream.service.export;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.schemas.avro.BandedSeries;
import io.epistream.schemas.avro.ExpectedCourse;
import io.epistream.schemas.avro.ProjectedSeason;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.export.Sheets.ProjectedDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns of a projection's day. A cell is empty where the projection lacks that series. */
final class ProjectionColumns {
    private ProjectionColumns() {}

    static Sheet<ProjectedDay> sheet() {
        Sheet<ProjectedDay> sheet = Sheet.<ProjectedDay>of()
                .text("region", row -> row.projection().getRegion())
                .text("scenario", row -> row.projection().getScenario())
                // Days after the estimate's date.
                .integer("day", ProjectedDay::day)
                // The day.
                .date("date", ProjectionColumns::date);
        for (Compartment compartment : Compartment.values()) {
            String letter = compartment.name();
            sheet = sheet.with(
                    letter, row -> at(row.projection().getCompartments().getOrDefault(letter, List.of()), row.day()));
        }
        sheet = daily(sheet, "new_cases", Projection::getNewCases);
        sheet = daily(sheet, "new_deaths", Projection::getNewDeaths);
        sheet = daily(sheet, "active", Projection::getActive);
        sheet = daily(sheet, "new_admissions", Projection::getNewAdmissions);
        return withExpected(sheet);
    }

    /** On the expected paths: the fitted series in the week that holds the day, and in that week's season. */
    private static Sheet<ProjectedDay> withExpected(Sheet<ProjectedDay> first) {
        Sheet<ProjectedDay> sheet = first.text(
                        "target",
                        row -> course(row).map(ExpectedCourse::getTarget).orElse(null))
                .text(
                        "rests_on",
                        row -> course(row).map(ExpectedCourse::getRestsOn).orElse(null));
        // On the expected paths, the median of the week that holds the day.
        sheet = banded(
                        sheet,
                        "weekly_value",
                        (row, edge) -> course(row)
                                .map(course -> at(edge.of(course.getWeeks()), week(course, row)))
                                .orElse(null))
                // The first day of that week's season.
                .date(
                        "season_start",
                        row -> season(row).map(ProjectedSeason::getStart).orElse(null));
        // The median of that season's total, with the weeks that were reported.
        sheet = seasonal(sheet, "season_total", ProjectedSeason::getTotals);
        // The median of what a what-if takes from that total.
        return seasonal(sheet, "season_averted", ProjectedSeason::getAverted);
    }

    private enum Edge {
        CENTRAL("", 0.5),
        LOWER("_lower", 0.05),
        UPPER("_upper", 0.95);

        private final String suffix;
        private final int level;

        Edge(String suffix, double level) {
            this.suffix = suffix;
            this.level = QuantileForecast.LEVELS.indexOf(level);
        }

        List<Float> of(@Nullable BandedSeries series) {
            return series == null
                    ? List.of()
                    : switch (this) {
                        case CENTRAL -> series.getCentral();
                        case LOWER -> series.getLower();
                        case UPPER -> series.getUpper();
                    };
        }
    }

    private static Sheet<ProjectedDay> banded(
            Sheet<ProjectedDay> first, String name, BiFunction<ProjectedDay, Edge, @Nullable Number> value) {
        Sheet<ProjectedDay> sheet = first;
        for (Edge edge : Edge.values()) {
            sheet = sheet.with(name + edge.suffix, row -> value.apply(row, edge));
        }
        return sheet;
    }

    private static Sheet<ProjectedDay> daily(
            Sheet<ProjectedDay> sheet, String name, Function<Projection, @Nullable BandedSeries> series) {
        return banded(sheet, name, (row, edge) -> at(edge.of(series.apply(row.projection())), row.day()));
    }

    private static Sheet<ProjectedDay> seasonal(
            Sheet<ProjectedDay> sheet, String name, Function<ProjectedSeason, @Nullable List<Double>> quantiles) {
        return banded(
                sheet,
                name,
                (row, edge) -> season(row)
                        .map(quantiles)
                        .map(values -> values.get(edge.level))
                        .orElse(null));
    }

    private static @Nullable Float at(List<Float> values, int index) {
        return index < values.size() ? values.get(index) : null;
    }

    private static LocalDate date(ProjectedDay row) {
        return row.projection().getDate().plusDays(row.day());
    }

    private static Optional<ExpectedCourse> course(ProjectedDay row) {
        return Optional.ofNullable(row.projection().getExpected());
    }

    private static int week(ExpectedCourse course, ProjectedDay row) {
        return (int) (ChronoUnit.DAYS.between(course.getFirstWeekEnd(), date(row)) + 6) / 7;
    }

    private static Optional<ProjectedSeason> season(ProjectedDay row) {
        return course(row).flatMap(course -> {
            LocalDate weekEnd = course.getFirstWeekEnd().plusWeeks(week(course, row));
            return course.getSeasons().stream()
                    .filter(season -> !weekEnd.isBefore(season.getStart()) && !weekEnd.isAfter(season.getEnd()))
                    .findFirst();
        });
    }
}
