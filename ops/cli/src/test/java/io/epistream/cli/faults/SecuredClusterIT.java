package io.epistream.cli.faults;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.dashboards.MirrorLog;
import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Loopback;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.TopicAdmin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A broker that someone else runs: TLS, SASL, topics made beforehand, and only the ACLs that the manual lists. */
@Tag("full")
class SecuredClusterIT {
    private static final String PASSWORD = "test-only";
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"" + PASSWORD
                    + "\"";
    private static final Pattern ACL_ROW =
            Pattern.compile("\\| (ingest|forecaster) \\| (topic|group|transactional id) \\| (.+) \\| (.+) \\|");

    private static final Pattern MIRROR_RIGHT = Pattern.compile("(Read|Write) on the (topic|group|transactional id)s");

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @RegisterExtension
    final Loopback server = new Loopback();

    private final Path keys = machine.keys("ip:127.0.0.1", PASSWORD);
    private final Path csv = Fixtures.write(machine.folder.resolve("own.csv"), Fixtures.ownCsv(3, 130));
    private final Api api = Api.onFreePort();

    private void startBroker() {

        machine.broker("--config", Fixtures.write(machine.folder.resolve("broker.yaml"), """
                brokerSetting:
                  listener.security.protocol.map: CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT
                  sasl.enabled.mechanisms: PLAIN
                  sasl.mechanism.inter.broker.protocol: PLAIN
                  listener.name.clients.plain.sasl.jaas.config: %1$s user_admin="%2$s" user_ingest="%2$s" user_forecaster="%2$s";
                  ssl.keystore.location: %3$s
                  ssl.keystore.password: %2$s
                  ssl.truststore.location: %3$s
                  ssl.truststore.password: %2$s
                  authorizer.class.name: org.apache.kafka.metadata.authorizer.StandardAuthorizer
                  super.users: User:admin;User:ANONYMOUS
                """.formatted(
                        LOGIN.formatted("admin"), PASSWORD, keys)));
    }

    private Map<String, String> settingsOf(String user) {
        return Map.of(
                "security.protocol",
                "SASL_SSL",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN.formatted(user) + ";",
                "ssl.truststore.location",
                keys.toString(),
                "ssl.truststore.password",
                PASSWORD);
    }

    private Child start(String user, Object... command) {
        Map<String, String> variables = new HashMap<>(
                Map.of("EPISTREAM_BOOTSTRAP_SERVERS", machine.cluster().bootstrapServers()));
        settingsOf(user)
                .forEach((key, value) -> variables.put(
                        "EPISTREAM_KAFKA_SETTING_" + key.replace('.', '_').toUpperCase(Locale.ROOT), value));
        return machine.start(variables, command);
    }

    /** The table in docs/kafka.md. A name that ends in * is a prefix. */
    private static List<AclBinding> documentedAcls() {
        List<AclBinding> acls = new ArrayList<>();
        ACL_ROW.matcher(Fixtures.read(Cli.ROOT.resolve("docs/kafka.md")))
                .results()
                .forEach(row -> {
                    for (String name : row.group(3).replace("`", "").split(", ", -1)) {
                        for (String operation : row.group(4).split(", ", -1)) {
                            acls.add(acl(
                                    row.group(1),
                                    ResourceType.fromString(row.group(2).replace(' ', '_')),
                                    name,
                                    AclOperation.fromString(operation.replaceAll("(?<=.)(?=[A-Z])", "_")),
                                    AclPermissionType.ALLOW));
                        }
                    }
                });
        assertThat(acls).isNotEmpty();
        return acls;
    }

    /** What the same page adds for mirrors, in phrases such as: Write on the topics `a` and `b`. */
    private static List<AclBinding> documentedMirrorAcls() {
        String row = Fixtures.read(Cli.ROOT.resolve("docs/kafka.md"))
                .lines()
                .filter(line -> line.startsWith("| Mirrors |"))
                .findFirst()
                .orElseThrow();
        List<AclBinding> acls = new ArrayList<>();
        for (String clause : row.split(";", -1)) {
            MIRROR_RIGHT
                    .matcher(clause)
                    .results()
                    .forEach(right -> Pattern.compile("`(.+?)`")
                            .matcher(clause)
                            .results()
                            .forEach(name -> acls.add(acl(
                                    "forecaster",
                                    ResourceType.fromString(right.group(2).replace(' ', '_')),
                                    name.group(1),
                                    AclOperation.fromString(right.group(1)),
                                    AclPermissionType.ALLOW))));
        }
        assertThat(acls).isNotEmpty();
        return acls;
    }

    private Cluster asAdmin() {
        return new Cluster(machine.cluster().bootstrapServers(), "epistream", 6, (short) 1, settingsOf("admin"));
    }

    private static AclBinding acl(
            String user, ResourceType type, String name, AclOperation operation, AclPermissionType permission) {
        return new AclBinding(
                new ResourcePattern(
                        type, name.replace("*", ""), name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL),
                new AccessControlEntry("User:" + user, "*", operation, permission));
    }

    @Test
    void shouldWorkWithTheLeastAclsAndExitWhenAWriteIsDenied() {
        startBroker();
        Cluster cluster = asAdmin();
        try (TopicAdmin topics = new TopicAdmin(cluster)) {
            Admin admin = topics.client();
            TopicAdmin.await(admin.createAcls(documentedAcls()).all());
            TopicAdmin.await(admin.createTopics(List.of(new NewTopic("epistream.observations", 2, (short) 1)))
                    .all());

            Object[] ingest = {"ingest --once --replay-from", day(60), "--csv", csv, "--until"};
            start("ingest", with(ingest, day(70)))
                    .finish()
                    .failedWith(1, "epistream.observations has retention.ms=604800000", "--add-config retention.ms=-1");
            assertThat(start("admin", with(ingest, day(60)))
                            .finish()
                            .succeeded()
                            .err())
                    .contains("it now has retention.ms=-1");

            List<String> posts = server.receive("hook");
            Object[] forecaster = {"forecaster --threads 1 --partitions 2 --port", api.port(), "--webhook"};
            Child denied = start("forecaster", with(forecaster, server.url("gone")));
            api.awaitEstimates(3, day(60));
            AclBinding deny = acl(
                    "forecaster", ResourceType.TOPIC, "epistream.history", AclOperation.WRITE, AclPermissionType.DENY);
            TopicAdmin.await(admin.createAcls(List.of(deny)).all());
            assertThat(start("ingest", with(ingest, day(129)))
                            .finish()
                            .succeeded()
                            .err())
                    .doesNotContain("WARN");
            denied.finish().failedWith(1, "the forecaster stopped", "epistream.history");

            TopicAdmin.await(admin.deleteAcls(List.of(deny.toFilter())).all());
            Child restarted = start("forecaster", with(forecaster, server.url("hook")));
            api.awaitEstimates(3, day(129));
            Committed committed = new Committed(cluster);
            committed.assertUndisturbed(machine.folder.resolve("reference"), 59, 129, "--csv", csv);
            int alerts = committed.read(Topic.ALERTS).size();
            eventually(() -> posts.size() == alerts);
            assertThat(restarted.log()).contains("takes over").doesNotContain("WARN", "ERROR", PASSWORD);
        }
    }

    @Test
    void shouldStallOnlyTheMirrorsUntilTheyHaveTheirAcls() {
        startBroker();
        for (String part : List.of("key", "value")) {
            server.on(
                    "subjects/epistream.avro.history-" + part + "/versions",
                    exchange -> Loopback.answer(exchange, 200, "{\"id\": 1}"));
        }
        try (TopicAdmin topics = new TopicAdmin(asAdmin())) {
            TopicAdmin.await(topics.client().createAcls(documentedAcls()).all());
            Child forecaster = start(
                    "forecaster",
                    "forecaster --threads 1 --partitions 2 --mirror json,avro --mirror-topics history --port",
                    api.port(),
                    "--schema-registry",
                    server.url(""));
            api.awaitReady();
            start("ingest", "ingest --once --csv", csv).finish().succeeded();
            api.awaitEstimates(3, day(129));
            eventually(() -> api.metric("epistream_mirror_stalled") == 2);
            assertThat(api.json("/health").toString()).contains("STALLED");
            assertThat(forecaster.log()).contains("is stalled", "docs/kafka.md lists the ACLs");

            TopicAdmin.await(topics.client().createAcls(documentedMirrorAcls()).all());
            int days = new Committed(asAdmin())
                    .read(Topic.HISTORY).stream()
                            .mapToInt(month -> month.getDays().size())
                            .sum();
            eventually(() -> api.metric("epistream_mirror_stalled") == 0
                    && api.metric("epistream_mirror_rows_total") == 2 * days);
            assertThat(MirrorLog.read(asAdmin(), "json.history").upserted())
                    .isNotEmpty()
                    .hasSize(days);
            assertThat(MirrorLog.read(asAdmin(), "avro.history").upserted()).hasSize(days);
        }
    }

    private static Object[] with(Object[] command, Object last) {
        return Stream.concat(Stream.of(command), Stream.of(last)).toArray();
    }
}
