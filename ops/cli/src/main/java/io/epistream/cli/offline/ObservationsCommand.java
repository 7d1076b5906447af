package io.epistream.cli.offline;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.Format;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.SourceOptions;
import io.epistream.cli.options.Task;
import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Region;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.SiteSample;
import io.epistream.service.export.Sheet;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The observations command. */
@Command(
        name = "observations",
        description = "Print the sources as they were understood, in the form that --csv reads. Needs no Kafka.")
public final class ObservationsCommand extends Task {
    @Mixin
    SourceOptions sources = new SourceOptions();

    @Option(names = "--format", paramLabel = "csv|table|json", description = "How to print the rows.")
    Format format = Format.CSV;

    /** A day with several samples has a line for each, and its counts on the first. */
    private record Line(Region region, DayReport day, int position) {
        static Stream<Line> of(Region region, DayReport day) {
            return IntStream.range(
                            0, day.getSamples() == null ? 1 : day.getSamples().size())
                    .mapToObj(position -> new Line(region, day, position));
        }

        @Nullable
        Object value(Field field) {
            Long held = position == 0 ? field.of(day) : null;
            return held == null || field.scale() == Field.Scale.COUNT
                    ? held
                    : field.scale().published(held);
        }

        @Nullable
        Object wastewater() {
            if (day.getSamples() == null) {
                return null;
            }
            SiteSample sample = day.getSamples().get(position);
            BigDecimal digits = BigDecimal.valueOf(sample.getValue()).stripTrailingZeros();
            BigDecimal value = digits.setScale(Math.max(digits.scale(), 0));
            return sample.getBelowLimit() && sample.getValue() > 0 ? "<" + value : value;
        }

        @Nullable
        String site() {
            return day.getSamples() == null
                    ? null
                    : day.getSamples().get(position).getSite();
        }
    }

    @Override
    public int run(Settings settings, Console console) {
        Inputs inputs = Inputs.read(sources, settings, console);
        LocalDate until = inputs.until();
        Sheet<Line> sheet = Sheet.<Line>of()
                .with("date", line -> line.day.getDate())
                .with("region", line -> line.region.id())
                .with("population", line -> line.region.populationOn(until));
        for (Field field : Field.ALL) {
            // Programs rely on the places of the columns up to the name, so later ones follow it.
            if (field == Field.NEW_ADMISSIONS) {
                sheet = sheet.with("name", line -> line.region.name());
            }
            sheet = sheet.with(field.column(), line -> line.value(field));
        }
        sheet = sheet.with("wastewater", Line::wastewater).with("site", Line::site);
        Stream<Line> lines = inputs.regions().stream()
                .map(Inputs.Input::region)
                .flatMap(region -> region.knownOn(until).days(until).stream().flatMap(day -> Line.of(region, day)));
        console.print(sheet, lines, format);
        return inputs.exitCode();
    }
}
