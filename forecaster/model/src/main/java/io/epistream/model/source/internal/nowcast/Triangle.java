package io.epistream.model.source.internal.nowcast;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reporting triangle of some regions: their newest counts as each of a source's publications gave them.
 *
 * @param dates the publications' source dates, oldest first
 * @param step days from one count to the next
 * @param regions for each, its counts by publication and then by age; NaN where it had none
 */
public record Triangle(List<LocalDate> dates, int step, List<float[][]> regions) {
    /** One count in two publications. */
    record Revision(double first, double later) {
        /** NaN where it was and stayed zero, which says nothing of a delay. */
        double logGrowth() {
            return first + later == 0 ? Double.NaN : Math.log(Math.max(later, 0.5) / Math.max(first, 0.5));
        }
    }

    int newest() {
        return dates.size() - 1;
    }

    int ages() {
        return Publication.ages(step);
    }

    LocalDate dateOf(int publication, int age) {
        return Publication.dateOf(dates.get(publication), step, age);
    }

    int shift(int earlier, int later) {
        return Publication.shift(dates.get(earlier), dates.get(later), step);
    }

    /**
     * A count of one publication and the same count in a later one, summed over the regions that both have. A region
     * that reports late would otherwise look like growth in the counts of all. Null if there is no such region.
     */
    @Nullable
    Revision revision(int publication, int age, int later) {
        int laterAge = age + shift(publication, later);
        double first = 0;
        double last = 0;
        boolean any = false;
        for (int i = 0; laterAge < ages() && i < regions.size(); i++) {
            float[][] region = regions.get(i);
            if (region[publication][age] >= 0 && region[later][laterAge] >= 0) {
                first += region[publication][age];
                last += region[later][laterAge];
                any = true;
            }
        }
        return any ? new Revision(first, last) : null;
    }
}
