package io.epistream.schemas;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A set of regions, given as ids in which * stands for any text. */
public final class RegionPatterns implements Predicate<String> {
    public static final RegionPatterns ALL = new RegionPatterns(List.of("*"));

    private final List<String> patterns;
    private final Pattern compiled;

    public RegionPatterns(List<String> patterns) {
        this.patterns = patterns.stream()
                .map(pattern -> pattern.strip().toLowerCase(Locale.ROOT))
                .toList();
        compiled = Pattern.compile(this.patterns.stream()
                .map(pattern -> Arrays.stream(pattern.split("\\*+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")))
                .collect(Collectors.joining("|")));
    }

    @Override
    public boolean test(String region) {
        return compiled.matcher(region).matches();
    }

    /** The patterns that match none of these regions. */
    public List<String> unmatched(List<String> regions) {
        return patterns.stream()
                .filter(pattern -> regions.stream().noneMatch(new RegionPatterns(List.of(pattern))))
                .toList();
    }
}
