package io.epistream.model.source.internal.nowcast;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * A region's recent publications, oldest first. Counts that the next publication repeats are not kept, so a source that
 * never revises costs a date for each.
 */
public record RevisionRecord(List<Publication> publications) {
    public static final RevisionRecord NONE = new RevisionRecord(List.of());

    /** The days of publications that are kept: eight on each weekday, or twenty weekly or monthly ones. */
    public static int reach(int step) {
        return step == 1 ? 56 : 20 * step;
    }

    /** This record with later publications. One that ends on the same day as the newest takes its place. */
    public RevisionRecord with(List<Publication> later) {
        List<Publication> all = new ArrayList<>(publications);
        for (Publication next : later) {
            Publication newest = all.isEmpty() ? null : all.get(all.size() - 1);
            if (next.step() < 1
                    || next.step() > Publication.MONTH
                    || (newest != null && next.sourceDate().isBefore(newest.sourceDate()))) {
                continue;
            }
            if (newest != null && newest.step() != next.step()) {
                all.clear();
            } else if (newest != null && newest.sourceDate().equals(next.sourceDate())) {
                all.remove(all.size() - 1);
                restore(all, newest);
            }
            append(all, next);
            LocalDate oldest = next.sourceDate().minusDays(reach(next.step()));
            all.removeIf(publication -> publication.sourceDate().isBefore(oldest));
        }
        return new RevisionRecord(List.copyOf(all));
    }

    private static void append(List<Publication> all, Publication next) {
        if (!all.isEmpty()) {
            Publication last = all.remove(all.size() - 1);
            int shift = shift(last, next);
            all.add(new Publication(
                    last.sourceDate(),
                    last.step(),
                    isRepeated(last.region(), next.region(), shift) ? List.of() : last.region(),
                    isRepeated(last.source(), next.source(), shift) ? List.of() : last.source()));
        }
        all.add(next);
    }

    /** Gives the last publication back the counts that it left to one that is being replaced. */
    private static void restore(List<Publication> all, Publication replaced) {
        if (!all.isEmpty()) {
            Publication last = all.remove(all.size() - 1);
            int shift = shift(last, replaced);
            all.add(new Publication(
                    last.sourceDate(),
                    last.step(),
                    last.region().isEmpty() ? shifted(replaced.region(), shift) : last.region(),
                    last.source().isEmpty() ? shifted(replaced.source(), shift) : last.source()));
        }
    }

    static int shift(Publication earlier, Publication later) {
        return later.step() == Publication.MONTH
                ? (int) ChronoUnit.MONTHS.between(
                        YearMonth.from(earlier.sourceDate()), YearMonth.from(later.sourceDate()))
                : (int) (later.sourceDate().toEpochDay() - earlier.sourceDate().toEpochDay()) / later.step();
    }

    static List<Float> shifted(List<Float> counts, int shift) {
        return counts.subList(Math.min(shift, counts.size()), counts.size());
    }

    private static boolean isRepeated(List<Float> earlier, List<Float> later, int shift) {
        List<Float> overlap = shifted(later, shift);
        int common = Math.min(overlap.size(), earlier.size());
        return overlap.subList(0, common).equals(earlier.subList(0, common));
    }

    /** Whether any publication changed a count of the one before. */
    public boolean showsRevisions() {
        for (int i = 0; i < publications.size() - 1; i++) {
            if (!publications.get(i).region().isEmpty()
                    || !publications.get(i).source().isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
