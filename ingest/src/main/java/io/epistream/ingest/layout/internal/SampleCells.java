package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.ReadOptions.Duplicates;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import io.epistream.schemas.avro.SiteSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The wastewater in one column, with the site of each row. */
final class SampleCells {
    static final Pattern LIMIT = Pattern.compile("(?:<=|≤|<) ?(\\d[\\d.,eE+' -]{0,30})");
    static final Pattern NON_DETECT = Pattern.compile(
            "(?i)n\\.?d\\.?|no[nt][ _-]?detect(ed|able)?|undetect(ed|able)|negative|b[dq]l|bl[dq]|nicht nachweisbar"
                    + "|(<|below) ?(the )?(l?lo[dq]|[dq]l|bg|(detection )?limit.{0,25})");

    /** A column with more different texts than this tells samples apart, not what was looked for in them. */
    private static final int MAX_TARGETS = 50;

    private final Layout layout;
    private final Cells cells;
    private final List<Integer> siteColumns;
    private final List<Integer> labels;

    /** By code; null for a cell without a measurement. */
    private final @Nullable SiteSample[] measured;

    private boolean averaged;

    /** Finds the column of sites. It comes before the regions', since a site is not a region. */
    static void chooseSite(Layout layout) {
        if (!layout.has("wastewater")) {
            if (!layout.given("site").isEmpty()) {
                layout.lacks(
                        "a site is where wastewater was sampled, so name that too with --column wastewater=HEADER");
            }
            return;
        }
        layout.assignByName("site", "site");
        List<Integer> columns = !layout.isOpen("site")
                ? layout.parts("site")
                : layout.free(column -> isSite(layout, column)).stream()
                        .sorted(Comparator.comparing(
                                column -> -layout.grid.column(column).values().size()))
                        .limit(1)
                        .toList();
        columns.forEach(layout::reserve);
        columns.stream().findFirst().ifPresent(column -> layout.assign("site", column));
    }

    private static boolean isSite(Layout layout, int column) {
        HeaderTerms terms = layout.terms(column);
        return (terms.isOnly(Term.SITE, Term.NAME, Term.ID, Term.CODE, Term.EVENT, Term.WASTEWATER)
                        && terms.has(Term.SITE)
                        && !layout.header(column).endsWith("s"))
                || Header.key(layout.header(column))
                        .matches("sampl(e|ing)(location|point)|(wastewater)?treatmentplant|keyplotid");
    }

    SampleCells(Layout layout, NumberReader reader) {
        this.layout = layout;
        cells = layout.grid.column(layout.column("wastewater"));
        siteColumns = layout.parts("site");
        labels = layout.free(column -> namesTargets(layout, column));
        measured = new SiteSample[cells.values().size()];
        for (int code = 0; code < measured.length; code++) {
            try {
                measured[code] = read(cells.values().get(code), reader);
            } catch (NumberReader.AmbiguousNumber e) {
                throw layout.grid.refusal(layout.grid.line(cells.firstRow(code)), String.valueOf(e.getMessage()));
            }
        }
    }

    private static boolean namesTargets(Layout layout, int column) {
        Cells texts = layout.grid.column(column);
        return !layout.terms(column).has(Term.REPLICATE, Term.ID)
                && texts.values().size() <= MAX_TARGETS
                && !layout.header(column).matches("(?i).*(result|detect|flag|lab|note|comment).*")
                && texts.mostly(text -> !NumberReader.isNumber(text) && !RowDates.looksLikeDate(text));
    }

    private static @Nullable SiteSample read(String text, NumberReader reader) {
        Matcher limit = LIMIT.matcher(text);
        boolean below = limit.matches();
        double value = NON_DETECT.matcher(text).matches() ? 0 : reader.read(below ? limit.group(1) : text, false);
        return value >= 0 && Double.isFinite(value) ? new SiteSample("", value, below || value == 0) : null;
    }

    boolean has(int row) {
        return measured[cells.code(row)] != null;
    }

    boolean isUnreadable(int row) {
        return !has(row) && !NumberReader.isBlank(cells.text(row));
    }

    String fault(int row) {
        return cells.header() + " is " + BadCell.quoted(cells.text(row)) + ", which is not a load or a concentration";
    }

    /** One sample for each site among the rows of a region and day. */
    List<SiteSample> of(int[] group) {
        Map<String, List<Integer>> bySite = new TreeMap<>();
        Arrays.stream(group)
                .filter(this::has)
                .forEach(row -> bySite.computeIfAbsent(layout.joined(siteColumns, row), absent -> new ArrayList<>())
                        .add(row));
        return bySite.entrySet().stream()
                .map(site -> merged(site.getKey(), site.getValue()))
                .toList();
    }

    private SiteSample merged(String site, List<Integer> rows) {
        Duplicates rule = layout.options.spelling().duplicates();
        if (rule == null && rows.size() > 1) {
            checkReplicates(rows);
        }
        List<Integer> used = rule == Duplicates.FIRST
                ? rows.subList(0, 1)
                : rule == Duplicates.LAST ? rows.subList(rows.size() - 1, rows.size()) : rows;
        List<SiteSample> all = used.stream()
                .map(row -> Objects.requireNonNull(measured[cells.code(row)]))
                .toList();
        boolean below = all.stream().allMatch(SiteSample::getBelowLimit);
        // Beside a detection, a value under the limit counts as half of it.
        double sum = all.stream()
                .mapToDouble(one -> one.getValue() / (one.getBelowLimit() && !below ? 2 : 1))
                .sum();
        return new SiteSample(site, rule == Duplicates.SUM ? sum : sum / all.size(), below);
    }

    /** Two genes or two runs measure one thing. Two viruses do not. */
    private void checkReplicates(List<Integer> rows) {
        for (int column : labels) {
            Cells label = layout.grid.column(column);
            if (rows.stream().map(label::code).distinct().count() > 1) {
                throw layout.grid.refusal(
                        layout.grid.line(rows.get(1)),
                        "the samples of one site and day differ in " + label.header() + " ("
                                + Wording.some(label.values(), 8)
                                + "): choose one with --where "
                                + Wording.option(label.header() + "=" + label.text(rows.get(0)))
                                + (siteColumns.isEmpty()
                                        ? ", or if these are sites, use " + Wording.column("site", label.header())
                                        : ""));
            }
        }
        if (!averaged) {
            averaged = true;
            layout.note("several samples of one site and day, as on line " + layout.grid.line(rows.get(1))
                    + ", are taken as their mean");
        }
    }
}
