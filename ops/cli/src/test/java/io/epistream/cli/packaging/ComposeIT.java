package io.epistream.cli.packaging;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Cli.ROOT;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.yaml.snakeyaml.Yaml;

/** docker-compose.yml without Docker: Compose checks the file, and its commands and variables start plain processes. */
@Tag("full")
class ComposeIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final Api ingest = Api.onFreePort();
    private final Api forecaster = Api.onFreePort();
    private final Map<String, String> addresses = Map.of(
            "19092",
            "" + machine.kafkaPort,
            "19093",
            "" + Machine.freePort(),
            "9092",
            "" + Machine.freePort(),
            "8081",
            "" + ingest.port(),
            "8080",
            "" + forecaster.port());

    /** A container's address as it is on this machine. */
    private String local(String text) {
        String onLoopback = text.replaceAll("\\bkafka:(?=\\d)|localhost:", "127.0.0.1:")
                .replace("0.0.0.0", "127.0.0.1")
                .replace("/var/lib/kafka/data", machine.folder + "/epistream-data/kafka");
        return Pattern.compile("\\b\\d{4,5}\\b")
                .matcher(onLoopback)
                .replaceAll(port -> addresses.getOrDefault(port.group(), port.group()));
    }

    private Map<String, String> variables(JsonNode service, String prefix, String newPrefix) {
        return service.get("environment").properties().stream()
                .collect(Collectors.toMap(
                        entry -> entry.getKey().replaceFirst(prefix, newPrefix),
                        entry -> local(entry.getValue().asText())));
    }

    @Test
    void shouldStartTheSameServicesAsPlainProcesses() {
        Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(2, 60));
        String resolved = machine.other(
                        Map.of("EPISTREAM_CSV", "own.csv"),
                        Cli.words("docker-compose -f", ROOT.resolve("docker-compose.yml"), "config"))
                .finish()
                .succeeded()
                .out();
        JsonNode services = new ObjectMapper()
                .<JsonNode>valueToTree(new Yaml().load(resolved))
                .get("services");
        assertThat(services).hasSize(5).allSatisfy(service -> {
            assertThat(service.has("healthcheck")).isTrue();
            assertThat(service.has("build")
                            || (service.get("image").asText().matches(".+:v?[\\d.]+") && service.has("user")))
                    .isTrue();
            assertThat(service.path("ports")).allMatch(port -> port.toString().contains("127.0.0.1"));
        });

        machine.start(variables(services.get("kafka"), "KAFKA_", "EPISTREAM_BROKER_SETTING_"), "broker")
                .awaitLog("Kafka is at");
        for (String name : List.of("ingest", "forecaster")) {
            JsonNode service = services.get(name);
            Child child = machine.start(
                    variables(service, "", ""), service.at("/command/0").asText());
            List<String> check = new ArrayList<>();
            service.at("/healthcheck/test").forEach(word -> check.add(local(word.asText())));
            child.awaitLog("are at");
            eventually(() -> machine.other(Map.of(), check.subList(1, check.size()))
                            .finish()
                            .exitCode()
                    == 0);
            assertThat(child.log()).doesNotContain("warning");
        }
        forecaster.awaitEstimates(2, day(59));
        assertThat(ingest.get("/prometheus").body())
                .contains("epistream_feed_records_total{feed=\"" + csv.getFileName() + "\"} 2");
    }
}
