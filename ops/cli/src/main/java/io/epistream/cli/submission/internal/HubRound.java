package io.epistream.cli.submission.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a hub's tasks.json, in the hubverse format, asks of one round. */
final class HubRound {
    private final String file;
    private final LocalDate date;
    private final JsonNode round;
    private final List<HubTask> tasks;

    private HubRound(String file, LocalDate date, JsonNode round, List<HubTask> tasks) {
        this.file = file;
        this.date = date;
        this.round = round;
        this.tasks = tasks;
    }

    /** The round that is named for a date. A file without it is a {@link UserError} that names the nearest one. */
    static HubRound read(String file, byte[] json, LocalDate date) {
        JsonNode rounds = json(file, json).path("rounds");
        Set<String> offered = new TreeSet<>();
        for (JsonNode round : rounds) {
            String id = round.path("round_id").asText();
            List<HubTask> tasks = new ArrayList<>();
            for (JsonNode node : round.path("model_tasks")) {
                HubTask task = new HubTask(node);
                Set<String> dates = round.path("round_id_from_variable").asBoolean() ? task.allowed(id) : Set.of(id);
                offered.addAll(dates);
                if (dates.contains(date.toString())) {
                    tasks.add(task);
                }
            }
            if (!tasks.isEmpty()) {
                return new HubRound(file, date, round, tasks);
            }
        }
        throw new UserError(file + ": the hub has no round " + date
                + offered.stream()
                        .filter(id -> id.matches("\\d{4}-\\d\\d-\\d\\d"))
                        .min(Comparator.comparing(id -> Math.abs(date(file, id).toEpochDay() - date.toEpochDay())))
                        .map(nearest -> "; the nearest is " + nearest)
                        .orElse(", nor any other that is named for a date"));
    }

    static JsonNode json(String file, byte[] bytes) {
        try {
            return new ObjectMapper().readTree(bytes);
        } catch (IOException e) {
            throw new UserError(
                    file + ": it is not JSON: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    static LocalDate date(String file, String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new UserError(file + ": \"" + text + "\" is not a date", e);
        }
    }

    String file() {
        return file;
    }

    LocalDate date() {
        return date;
    }

    /** The column that holds the round's date. */
    String dateColumn() {
        return round.path("round_id_from_variable").asBoolean()
                ? round.path("round_id").asText()
                : "reference_date";
    }

    /** The last day on which the round takes submissions. */
    LocalDate deadline() {
        JsonNode end = round.path("submissions_due").path("end");
        if (end.isMissingNode()) {
            throw new UserError(file + ": the round has no submissions_due");
        }
        return end.isNumber() ? date.plusDays(end.asInt()) : date(file, end.asText());
    }

    /** The task ids, in the order in which the file first names them. */
    List<String> taskColumns() {
        Set<String> columns = new LinkedHashSet<>();
        tasks.forEach(task -> columns.addAll(task.columns()));
        return List.copyOf(columns);
    }

    /** A target, and the task that it is part of. */
    record Wanted(String target, HubTask task) {}

    /** The first target with a name like this that takes an output type. */
    Optional<Wanted> find(Pattern target, String outputType) {
        return tasks.stream()
                .filter(task -> task.takes(outputType))
                .flatMap(task -> task.allowed("target").stream()
                        .filter(target.asMatchPredicate())
                        .map(name -> new Wanted(name, task)))
                .findFirst();
    }

    /** Every way in which the rows break the round's rules; none if the hub would take them. */
    List<String> problems(List<HubRow> rows) {
        Set<String> problems = new LinkedHashSet<>();
        Map<HubTask, List<HubRow>> byTask = new LinkedHashMap<>();
        tasks.forEach(task -> byTask.put(task, new ArrayList<>()));
        for (HubRow row : rows) {
            byTask.entrySet().stream()
                    .filter(task -> task.getKey().allows(row.task()))
                    .findFirst()
                    .ifPresentOrElse(task -> task.getValue().add(row), () -> problems.add("no task has " + row.task()));
        }
        byTask.forEach((task, own) -> problems.addAll(task.problems(own)));
        return List.copyOf(problems);
    }
}
