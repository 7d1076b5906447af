package io.epistream.model.series;

/** A count for the days from {@code first} to {@code last} inclusive, made known on the last. */
public record Report(int first, int last, double count) {

    public int days() {
        return last - first + 1;
    }

    public double middle() {
        return (first + last) / 2.0;
    }

    public double perDay() {
        return count / days();
    }

    /** The sum of a daily series over this report's days. */
    public double sum(double[] daily) {
        double sum = 0;
        for (int day = first; day <= last; day++) {
            sum += daily[day];
        }
        return sum;
    }
}
