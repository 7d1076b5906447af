package io.epistream.model.track;

import io.epistream.model.series.ReportedDay;
import java.time.YearMonth;
import java.util.List;

/**
 * One calendar month of a region's state. A new day rewrites only its own page.
 *
 * @param days what was reported, in order of date
 * @param checkpoints the month's weekly fits, packed. They follow from the days and the settings, and only the release
 *     and settings named by the head's fingerprint can read them.
 */
public record MonthPage(YearMonth month, List<ReportedDay> days, List<List<Double>> checkpoints) {}
