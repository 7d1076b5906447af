package io.epistream.cli.manual;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.Epistream;
import io.epistream.cli.support.Cli;
import io.epistream.ingest.feed.Field;
import io.epistream.model.alert.AlertOption;
import io.epistream.model.alert.AlertRule;
import io.epistream.model.alert.internal.CrossingRule;
import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.parameter.Parameter;
import io.epistream.model.seiar.SeiarRate;
import io.epistream.model.seirs.SeirsRate;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import io.epistream.model.source.Disease;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.BandedSeries;
import io.epistream.schemas.avro.ControlEffort;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.ExpectedCourse;
import io.epistream.schemas.avro.FitQuality;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.avro.SiteSample;
import io.epistream.schemas.avro.WeekForecast;
import io.epistream.service.export.Sheets;
import io.epistream.service.export.internal.FlatTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.platform.commons.support.ReflectionSupport;
import picocli.CommandLine;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Generates the pages under docs/reference from the code, and checks that they are current. */
class ReferenceTest {
    /** The columns that are not named after their Avro field. */
    private static final Map<String, String> FIELDS = Map.of(
            "p_r0_above_1", "probabilityR0Above1",
            "p_rt_above_1", "probabilityRtAbove1",
            "testing_needed", "testingRate",
            "coverage_needed", "vaccineCoverage",
            "location", "region");

    private final StringBuilder page = new StringBuilder();

    @Test
    void shouldListTheCommandsAndTheirOptions() {
        section("# Commands and options", "Most options can also be [set in a file or a variable](../settings.md).");
        Map<String, CommandLine> commands = new CommandLine(Epistream.class).getSubcommands();
        Map<String, List<String>> takers = new LinkedHashMap<>();
        commands.forEach((name, command) -> command.getCommandSpec().args().stream()
                .filter(argument -> !argument.hidden() && !argument.inherited())
                .filter(argument ->
                        !(argument instanceof OptionSpec option && (option.usageHelp() || option.versionHelp())))
                .forEach(argument -> takers.computeIfAbsent(entry(argument), key -> new ArrayList<>())
                        .add(name)));
        Map<List<String>, String> groups = new LinkedHashMap<>();
        takers.forEach((entry, names) -> groups.merge(names, entry, String::concat));

        commands.forEach((name, command) -> {
            section(
                    "## " + name,
                    String.join(" ", command.getCommandSpec().usageMessage().description()));
            page.append(groups.getOrDefault(List.of(name), ""));
            groups.forEach((names, entries) -> {
                if (names.size() > 1 && names.size() < commands.size() && names.contains(name)) {
                    long more = entries.lines().count() - 1;
                    page.append("- [`" + entries.split("[` ]", 4)[2] + "`" + (more > 0 ? " and " + more + " more" : "")
                            + "](#" + String.join("-", names) + ")\n");
                }
            });
        });
        section("## Shared options", "Each heading names the commands that take the options under it.");
        groups.forEach((names, entries) -> {
            if (names.size() > 1) {
                section(
                        "### " + (names.size() == commands.size() ? "Every command" : String.join(", ", names)),
                        entries);
            }
        });
        shouldBe("commands.md");
    }

    private static String entry(ArgSpec argument) {
        boolean flag = argument.typeInfo().isBoolean();
        String name = argument instanceof OptionSpec option
                ? option.longestName() + (flag ? "" : " " + option.paramLabel())
                : argument.paramLabel();
        String value = argument.defaultValueString(true);
        boolean shown = !flag && argument.showDefaultValue() != Visibility.NEVER && !value.equals("null");
        String description = String.join(" ", argument.description());
        assertThat(description).as(name).isNotBlank();
        return "- `" + name + "`: " + prose(description)
                + (argument.splitRegex().isEmpty()
                        ? ""
                        : (description.endsWith(".") ? "" : ".") + " Commas separate several.")
                + (shown ? " Default: `" + value.toLowerCase(Locale.ROOT) + "`." : "") + "\n";
    }

    @Test
    void shouldListTheModelsSettings() {
        section(
                "# The model's settings",
                "These are keys of a [settings file](../settings.md), under the section that each heading names.");
        section("## estimation", "A disease's preset replaces the defaults of the two ratios.");
        parameters(EstimatorOption.values(), option -> "");
        section("## alerts", "A value that you set applies to every cadence.");
        CrossingRule weekly = new CrossingRule(AlertRule.DEFAULT, Series.CASES, Cadence.WEEKLY);
        parameters(
                AlertOption.values(),
                option -> weekly.get(option) == option.definition().defaultValue()
                        ? ""
                        : "; " + number(weekly.get(option)) + " for weekly data");
        section("## rates", "Rates are per day, and the letters are those of [the equations](../model.md#equations).");
        parameters(Rate.values(), rate -> "");

        section(
                "## Presets",
                "The option `--disease` chooses one. [The model](../model.md#generation-time-and-diseases) gives their sources.");
        header(Stream.concat(Stream.of("Quantity"), Stream.of(Disease.values()).map(Disease::label))
                .toArray(String[]::new));
        preset(
                "The generation time's mean, in days.",
                disease -> disease.generationTime().mean());
        preset("Its standard deviation.", disease -> disease.generationTime().sd());
        Comments.ofNumbers(Disease.class)
                .forEach((method, comment) -> preset(comment, disease -> (double) ReflectionSupport.invokeMethod(
                        ReflectionSupport.findMethod(Disease.class, method).orElseThrow(), disease)));

        section("## Rates of seiar and sveiar", "These are for [study files](../studies.md).");
        parameters(SeiarRate.values(), rate -> "");
        section("## Rates of seirs", "These are for study files too.");
        parameters(SeirsRate.values(), rate -> "");
        shouldBe("settings.md");
    }

    private <P extends Enum<P> & Parameter> void parameters(P[] parameters, Function<P, String> otherDefault) {
        header("Key", "Default", "Range", "Meaning");
        for (P parameter : parameters) {
            Parameter.Definition definition = parameter.definition();
            row(
                    "`" + definition.key() + "`",
                    number(definition.defaultValue()) + otherDefault.apply(parameter),
                    number(definition.min()) + " to " + number(definition.max()),
                    prose(Comments.of(parameter)));
        }
    }

    private void preset(String quantity, ToDoubleFunction<Disease> value) {
        row(
                quantity,
                Stream.of(Disease.values())
                        .map(disease -> number(value.applyAsDouble(disease)))
                        .collect(joining(" | ")));
    }

    @Test
    void shouldListTheFieldsAndColumns() {
        section(
                "# Fields and columns",
                "New columns may be added at the end of a table. Intervals are 90%, compartments are in people, and null is an empty cell.");
        section(
                "## Input",
                "These are the numbers that [a table](../tables.md#fields) can hold beside its dates and regions.");
        header("Field", "Meaning");
        Map<String, String> numbers = docs(DayReport.getClassSchema());
        Field.ALL.forEach(field -> row("`" + field.column() + "`", meaning(field.column(), numbers)));
        row("`wastewater`", meaning("value", docs(SiteSample.getClassSchema())));
        row("`site`", meaning("site", docs(SiteSample.getClassSchema())));

        table(
                FlatTable.ESTIMATES,
                docs(FitQuality.getClassSchema(), ControlEffort.getClassSchema(), Estimate.getClassSchema()));
        table(FlatTable.HISTORY, docs(HistoryMonth.getClassSchema(), HistoryDay.getClassSchema()));
        table(
                FlatTable.FORECASTS,
                withComments("Sheets", docs(WeekForecast.getClassSchema(), Forecast.getClassSchema())));
        Map<String, String> projected =
                docs(BandedSeries.getClassSchema(), ExpectedCourse.getClassSchema(), Projection.getClassSchema());
        Stream.of(Compartment.values()).forEach(each -> projected.put(each.name(), Comments.of(each)));
        table(FlatTable.PROJECTIONS, withComments("ProjectionColumns", projected));
        table(FlatTable.ALERTS, docs(Alert.getClassSchema()));
        shouldBe("columns.md");
    }

    /** The fields' docs by their names, whatever the case. Of two fields with one name, the later counts. */
    private static Map<String, String> docs(Schema... records) {
        Map<String, String> docs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Stream.of(records)
                .flatMap(record -> record.getFields().stream())
                .forEach(field -> docs.put(field.name(), field.doc()));
        return docs;
    }

    /** A column that is no Avro field is described in a comment where it is declared. */
    private static Map<String, String> withComments(String declaringClass, Map<String, String> docs) {
        Comments.aboveNames(Sheets.class.getPackageName() + "." + declaringClass)
                .forEach((column, comment) -> docs.put(column.replace("_", ""), comment));
        return docs;
    }

    private void table(FlatTable<?, ?> table, Map<String, String> docs) {
        section(
                "## " + table.name(),
                table.primaryKey().stream()
                        .map(key -> "`" + key.name() + "`")
                        .collect(joining(", ", "The key of a row is ", ".")));
        header("Column", "Type", "Meaning");
        table.fields()
                .forEach(column -> row(
                        "`" + column.name() + "`",
                        column.type().name().toLowerCase(Locale.ROOT),
                        meaning(column.name(), docs)));
    }

    private static String meaning(String column, Map<String, String> docs) {
        String doc = docs.getOrDefault(
                FIELDS.getOrDefault(column, column.replace("_", "")),
                docs.get(column.replaceFirst(".*_(?=(lower|upper)$)", "")));
        assertThat(doc)
                .as("the description of the column %s, in its schema or above it", column)
                .isNotBlank();
        return prose(doc);
    }

    @Test
    void shouldListTheFeeds() {
        section(
                "# Feeds",
                "The option `--source` takes these names. [Data sources](../data.md) says what to know about each.");
        header("Name", "Counts", "Cadence", "Status", "From", "Licence");
        Cli.run("sources --format json")
                .json()
                .forEach(feed -> row(Stream.of("name", "counts", "cadence", "status", "credit", "licence")
                        .map(key -> feed.get(key).asText())
                        .toArray(String[]::new)));
        shouldBe("feeds.md");
    }

    private void section(String heading, String text) {
        page.append("\n" + heading + "\n\n" + text + "\n\n");
    }

    private void header(String... cells) {
        row(cells);
        page.append("|---".repeat(cells.length) + "|\n");
    }

    private void row(String... cells) {
        page.append("| " + String.join(" | ", cells) + " |\n");
    }

    private static String prose(String text) {
        return text.replaceAll("[*|<]", "\\\\$0");
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }

    private void shouldBe(String file) {
        String text = "<!-- ReferenceTest generates this page from the code. Do not edit it. -->\n" + page;
        new Page(Cli.ROOT.resolve("docs/reference").resolve(file))
                .shouldRead(text.replaceAll("\n{3,}", "\n\n").strip() + "\n");
    }
}
