package io.epistream.cli.submission.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One entry of a round's model_tasks: the values that each column may and must have, and the outputs that it takes. */
final class HubTask {
    private final JsonNode ids;
    private final JsonNode outputs;
    private final Map<String, Set<String>> allowed = new LinkedHashMap<>();

    HubTask(JsonNode task) {
        ids = task.path("task_ids");
        outputs = task.path("output_type");
        ids.fieldNames()
                .forEachRemaining(column -> allowed.put(column, values(ids.path(column), "required", "optional")));
    }

    private static Set<String> values(JsonNode node, String... kinds) {
        Set<String> values = new LinkedHashSet<>();
        for (String kind : kinds) {
            node.path(kind).forEach(value -> values.add(value.isNumber() ? text(value.asDouble()) : value.asText()));
        }
        return values;
    }

    /** A number as the hubs write it: 0.1 and 1, not 0.10 and 1.0. */
    static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    Set<String> columns() {
        return allowed.keySet();
    }

    /** Empty for a column that does not apply to the task. */
    Set<String> allowed(String column) {
        return allowed.getOrDefault(column, Set.of());
    }

    boolean takes(String outputType) {
        return outputs.has(outputType);
    }

    /** The quantile levels, or the categories, of an output type. */
    Set<String> outputIds(String outputType) {
        return values(outputs.path(outputType).path("output_type_id"), "required", "optional");
    }

    private JsonNode sampleRules() {
        return outputs.path("sample").path("output_type_id_params");
    }

    /** How many samples to give: 100, or the nearest number that the hub takes. */
    int samples() {
        return Math.max(
                sampleRules().path("min_samples_per_task").asInt(1),
                Math.min(sampleRules().path("max_samples_per_task").asInt(100), 100));
    }

    /** The ids of a task that all the rows of one sample share. Where the hub leaves that open, a sample spans the weeks. */
    Map<String, String> sharedBySample(Map<String, String> task) {
        Map<String, String> shared = new TreeMap<>(task);
        shared.keySet()
                .retainAll(
                        sampleRules().has("compound_taskid_set")
                                ? values(sampleRules(), "compound_taskid_set")
                                : Set.of("location", "target"));
        return shared;
    }

    boolean allows(Map<String, String> task) {
        return allowed.keySet().containsAll(task.keySet())
                && allowed.entrySet().stream()
                        .allMatch(column -> column.getValue().isEmpty()
                                ? !task.containsKey(column.getKey())
                                : column.getValue().contains(task.get(column.getKey())));
    }

    /** What is wrong with, or missing from, the rows that belong to this task. */
    List<String> problems(List<HubRow> rows) {
        List<String> problems = new ArrayList<>();
        for (String column : columns()) {
            Set<String> missing = values(ids.path(column), "required");
            rows.forEach(row -> missing.remove(row.task().get(column)));
            // A task whose target is optional asks nothing of a file that leaves it out.
            if (!missing.isEmpty() && (!rows.isEmpty() || column.equals("target"))) {
                problems.add("the " + column + " " + String.join(", ", missing) + " is required");
            }
        }
        rows.stream()
                .collect(Collectors.groupingBy(
                        HubRow::task, LinkedHashMap::new, Collectors.groupingBy(HubRow::outputType)))
                .forEach((task, byType) -> {
                    outputs.fieldNames().forEachRemaining(type -> {
                        if (outputs.path(type).path("is_required").asBoolean() && !byType.containsKey(type)) {
                            problems.add("the output type " + type + " is required");
                        }
                    });
                    byType.forEach(
                            (type, own) -> problems(type, own).forEach(problem -> problems.add(task + ": " + problem)));
                });
        return problems;
    }

    private List<String> problems(String type, List<HubRow> rows) {
        if (!takes(type)) {
            return List.of("the output type " + type + " is not taken");
        }
        List<String> problems = new ArrayList<>();
        JsonNode rule = outputs.path(type).path("value");
        Set<String> open = outputIds(type);
        Set<String> missing = values(outputs.path(type).path("output_type_id"), "required");
        for (HubRow row : rows) {
            missing.remove(row.outputTypeId());
            if (type.equals("sample")
                    ? row.outputTypeId().length()
                            > sampleRules().path("max_length").asInt(Integer.MAX_VALUE)
                    : !open.remove(row.outputTypeId())) {
                problems.add("the " + type + " " + row.outputTypeId() + " is not taken, or is there twice");
            }
            if (!(row.value() >= rule.path("minimum").asDouble(-Double.MAX_VALUE)
                            && row.value() <= rule.path("maximum").asDouble(Double.MAX_VALUE))
                    || (rule.path("type").asText().equals("integer") && row.value() != Math.rint(row.value()))) {
                problems.add("the value " + row.value() + " does not fit " + rule);
            }
        }
        if (!missing.isEmpty()) {
            problems.add("the " + type + " " + String.join(", ", missing) + " is required");
        }
        if (type.equals("pmf")
                && Math.abs(rows.stream().mapToDouble(HubRow::value).sum() - 1) > 1e-6) {
            problems.add("the probabilities do not sum to 1");
        }
        if (type.equals("quantile") && falls(rows)) {
            problems.add("the quantiles fall");
        }
        return problems;
    }

    private static boolean falls(List<HubRow> quantiles) {
        List<Double> values = quantiles.stream()
                .sorted(Comparator.comparing(row -> Double.parseDouble(row.outputTypeId())))
                .map(HubRow::value)
                .toList();
        return !values.equals(values.stream().sorted().toList());
    }
}
