package io.epistream.ingest.layout.internal;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A header taken apart into the terms that it is made of, such as NEW and CASES for "nuevos_casos". */
final class HeaderTerms {
    private static final int MAX_LENGTH = 100;
    private static final int MIN_PART = 3;
    private static final Pattern ACCENTS = Pattern.compile("(?<=[a-zA-Z])\\p{M}+");
    private static final Pattern BOUNDARY = Pattern.compile(
            "[^\\p{L}\\p{N}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
    private static final Pattern CODE = Pattern.compile("(?<= )(?!ID|ED |KW|K )[A-Z]{1,2}(?= )");
    /** Phrases, and words of scripts that have no spaces, each followed by a word that stands for it. */
    private static final List<String> PHRASES = List.of(
            ("avg conc=conc,series complete yes=fully vaccinated,pct pos=percent positive,positive rate=positivity,"
                            + "as of=asof,to date=cumulative,100 k=100k,nombre de=number,日期=date,日付=date,年月日=date,날짜=date,"
                            + "일자=date,地区=region,地區=region,省份=province,縣市=county,都道府県=prefecture,国家=country,지역=region,"
                            + "人口=population,인구=population,新增=new,新規=new,신규=new,累计=total,累計=total,累積=total,누적=total,"
                            + "确诊=confirmed,確診=confirmed,陽性者=confirmed,확진자=confirmed,感染者=cases,病例=cases,死亡者=deaths,"
                            + "死亡=deaths,사망자=deaths,人数=number,数=number,數=number")
                    .split(",", -1));

    private final Set<Term> terms = EnumSet.noneOf(Term.class);
    private int unknown;

    HeaderTerms(String header) {
        String text = header.substring(0, Math.min(header.length(), MAX_LENGTH));
        text = ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
        text = Normalizer.normalize(text.replace("%", " percent "), Normalizer.Form.NFC);
        text = " " + BOUNDARY.matcher(text).replaceAll(" ") + " ";
        // In IN_cases and DE_cases, the capitals are a place's code and no word.
        text = (header.chars().anyMatch(Character::isLowerCase)
                        ? CODE.matcher(text).replaceAll("?")
                        : text)
                .toLowerCase(Locale.ROOT);
        for (String phrase : PHRASES) {
            String from = phrase.substring(0, phrase.indexOf('='));
            text = text.replace(
                    from.contains(" ") ? " " + from + " " : from, " " + phrase.substring(from.length() + 1) + " ");
        }
        for (String word : text.split(" +", -1)) {
            List<Term> parts = split(word, 3);
            terms.addAll(parts);
            unknown += parts.isEmpty() && !word.isEmpty() ? 1 : 0;
        }
        terms.remove(Term.FILLER);
    }

    /** The terms of a word, or of a few that were written together; none if any part is unknown. */
    private static List<Term> split(String word, int most) {
        Term whole = Term.of(word);
        if (whole != null) {
            return List.of(whole);
        }
        for (int cut = word.length() - MIN_PART; most > 1 && cut >= MIN_PART; cut--) {
            Term first = Term.of(word.substring(0, cut));
            List<Term> rest = first == null ? List.of() : split(word.substring(cut), most - 1);
            if (first != null && !rest.isEmpty()) {
                List<Term> parts = new ArrayList<>(rest);
                parts.add(first);
                return parts;
            }
        }
        return List.of();
    }

    /** Whether it has any of these. */
    boolean has(Term... some) {
        for (Term term : some) {
            if (terms.contains(term)) {
                return true;
            }
        }
        return false;
    }

    /** Whether it names something that was computed from counts, or that is only a part of them. */
    boolean isDerived() {
        return has(Term.DERIVED, Term.SHARE, Term.PERCENT, Term.POSITIVITY, Term.VACCINATED);
    }

    /** Whether it says something, and nothing but these. */
    boolean isOnly(Term... allowed) {
        return unknown == 0 && !terms.isEmpty() && List.of(allowed).containsAll(terms);
    }

    /** The number of words that mean nothing here. */
    int unknown() {
        return unknown;
    }

    boolean isKnown() {
        return !terms.isEmpty() && unknown <= terms.size();
    }
}
