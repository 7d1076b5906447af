package io.epistream.service.stream.internal;

import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.Past;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.estimate.internal.detection.Immune;
import io.epistream.model.estimate.internal.detection.Infections;
import io.epistream.model.estimate.internal.phases.PhasesStart;
import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.TrackRecord;
import io.epistream.model.ode.Schedule;
import io.epistream.model.track.internal.SettledDays;
import io.epistream.model.track.internal.WeeklyFit;
import io.epistream.schemas.avro.StoredDay;
import io.epistream.schemas.avro.StoredErrors;
import io.epistream.schemas.avro.StoredExpectation;
import io.epistream.schemas.avro.StoredFit;
import io.epistream.schemas.avro.StoredPast;
import io.epistream.schemas.avro.StoredPhase;
import io.epistream.schemas.avro.StoredPhasesFit;
import io.epistream.schemas.avro.StoredSchedule;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Converts the weekly fits in a region's state. */
public final class WeeklyFits {
    private WeeklyFits() {}

    public static StoredFit toAvro(WeeklyFit fit) {
        Map<String, StoredErrors> errors = new TreeMap<>();
        fit.trackRecord()
                .byTarget()
                .forEach((target, misses) ->
                        errors.put(target.name(), new StoredErrors(misses.size(), misses.weight())));
        List<StoredDay> settled = new ArrayList<>();
        fit.settled().forEach((date, day) -> settled.add(toAvro(date, day)));
        PhasesStart phases = fit.phases();
        return new StoredFit(
                fit.date(),
                toAvro(fit.past()),
                errors,
                fit.expectations().stream()
                        .map(week -> new StoredExpectation(
                                week.target().name(),
                                week.horizon(),
                                week.endDate(),
                                week.known(),
                                week.toCome(),
                                week.scale(),
                                week.toComeUndamped()))
                        .toList(),
                settled,
                phases == null
                        ? null
                        : new StoredPhasesFit(
                                phases.opening(),
                                phases.logScale(),
                                toAvro(phases.contact()),
                                toAvro(phases.testing())));
    }

    public static WeeklyFit toModel(StoredFit fit) {
        Map<Target, TrackRecord.Misses> errors = new EnumMap<>(Target.class);
        fit.getErrors()
                .forEach((target, sums) ->
                        errors.put(Target.valueOf(target), new TrackRecord.Misses(sums.getSize(), sums.getWeight())));
        SortedMap<LocalDate, FittedDay> settled = new TreeMap<>();
        fit.getSettled().forEach(day -> settled.put(day.getDate(), toModel(day)));
        StoredPhasesFit phases = fit.getPhases();
        return new WeeklyFit(
                fit.getDate(),
                toModel(fit.getPast()),
                new TrackRecord(errors),
                fit.getExpectations().stream()
                        .map(week -> new Expectation(
                                Target.valueOf(week.getTarget()),
                                week.getHorizon(),
                                week.getEndDate(),
                                week.getKnown(),
                                week.getToCome(),
                                week.getScale(),
                                week.getToComeUndamped()))
                        .toList(),
                new SettledDays(settled),
                phases == null
                        ? null
                        : new PhasesStart(
                                phases.getOpening(),
                                phases.getLogScale(),
                                toModel(phases.getContact()),
                                toModel(phases.getTesting())));
    }

    private static StoredPast toAvro(Past past) {
        Infections counted = past.infections();
        Infections sums = counted == null ? Infections.NONE : counted;
        return new StoredPast(
                past.immuneCases(),
                past.deaths(),
                past.daysSilent(),
                past.levelBeforeSilence(),
                counted == null ? null : counted.total(),
                sums.immune().infected(),
                sums.surplus(),
                Arrays.stream(sums.recent()).boxed().toList(),
                sums.immune().stated(),
                sums.immune().vaccinated(),
                sums.immune().doses());
    }

    private static Past toModel(StoredPast past) {
        Double total = past.getInfections();
        Immune immune = new Immune(
                past.getImmune(),
                Objects.requireNonNullElse(past.getStatedImmune(), 0.0),
                Objects.requireNonNullElse(past.getVaccinated(), 0.0),
                Objects.requireNonNullElse(past.getDoses(), 0.0));
        double[] recent = Objects.requireNonNullElse(past.getRecent(), List.<Double>of()).stream()
                .mapToDouble(value -> value)
                .toArray();
        return new Past(
                past.getImmuneCases(),
                past.getDeaths(),
                past.getDaysSilent(),
                past.getLevelBeforeSilence(),
                total == null ? null : new Infections(total, past.getSurplus(), recent, immune));
    }

    private static StoredDay toAvro(LocalDate date, FittedDay day) {
        return new StoredDay(
                date,
                day.cases(),
                day.deaths(),
                day.r0().value(),
                day.rt().value(),
                day.rt().logSd(),
                day.beta(),
                day.epsilon(),
                day.detectedShare(),
                day.r0().logSd());
    }

    private static FittedDay toModel(StoredDay day) {
        return new FittedDay(
                day.getSignal(),
                day.getDeaths(),
                new Uncertain(day.getR0(), Objects.requireNonNullElse(day.getR0LogSd(), day.getLogSd())),
                new Uncertain(day.getRt(), day.getLogSd()),
                day.getBeta(),
                day.getEpsilon(),
                day.getDetectedShare());
    }

    private static StoredSchedule toAvro(Schedule schedule) {
        return new StoredSchedule(
                schedule.initial(),
                schedule.phases().stream()
                        .map(phase -> new StoredPhase(phase.start(), phase.target(), phase.speed()))
                        .toList());
    }

    private static Schedule toModel(StoredSchedule schedule) {
        return new Schedule(
                schedule.getInitial(),
                schedule.getPhases().stream()
                        .map(phase -> new Schedule.Phase(phase.getStart(), phase.getTarget(), phase.getSpeed()))
                        .toList());
    }
}
