package io.epistream.cli.broker;

import io.epistream.schemas.Pause;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeoutException;
import kafka.server.BrokerServer;
import kafka.server.ControllerServer;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.errors.NotControllerException;
import org.apache.kafka.common.message.BrokerHeartbeatRequestData;
import org.apache.kafka.common.message.RequestHeaderData;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.controller.ControllerRequestContext;
import org.apache.kafka.image.MetadataImage;
import org.apache.kafka.metadata.BrokerRegistration;
import scala.Option;

/**
 * Starts Kafka's controller, has it fence the broker of a run that crashed, and only then starts the new broker.
 *
 * <p>Kafka's own start does both at once. The new broker then takes the old one's place as transaction coordinator, and
 * finishes its half-done commits just as the fencing leaves every partition without a leader. Kafka takes such a
 * partition for deleted and skips its commit marker, so the transaction stays open there, and readers wait for ever.
 */
final class FencedStart {
    private static final Duration INTERVAL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private FencedStart() {}

    static void start(KafkaRaftServer server, int nodeId) throws ReflectiveOperationException, TimeoutException {
        ControllerServer controller = part(server, "controller", ControllerServer.class);
        controller.startup();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!isFenced(controller, nodeId)) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("its controller did not take over from the last run");
            }
            Pause.of(INTERVAL);
        }
        part(server, "broker", BrokerServer.class).startup();
    }

    /** Whether no broker counts as running. If one does, this asks in its name to be fenced, as waiting would take longer. */
    private static boolean isFenced(ControllerServer controller, int nodeId) {
        MetadataImage metadata = controller.metadataCache().currentImage();
        BrokerRegistration old = metadata.cluster().broker(nodeId);
        if (old == null || old.fenced()) {
            // The image stays empty until the whole log has been read.
            return !metadata.isEmpty();
        }
        try {
            controller
                    .controller()
                    .processBrokerHeartbeat(
                            new ControllerRequestContext(
                                    new RequestHeaderData(), KafkaPrincipal.ANONYMOUS, OptionalLong.empty()),
                            new BrokerHeartbeatRequestData()
                                    .setBrokerId(nodeId)
                                    .setBrokerEpoch(old.epoch())
                                    .setWantFence(true))
                    .join();
        } catch (NotControllerException | CompletionException notActiveYet) {
            // It is asked again.
        }
        return false;
    }

    /** KafkaRaftServer keeps its two halves private, and stops both however they were started. */
    private static <T> T part(KafkaRaftServer server, String name, Class<T> type) throws ReflectiveOperationException {
        Method accessor = KafkaRaftServer.class.getDeclaredMethod(name);
        accessor.setAccessible(true);
        return type.cast(((Option<?>) accessor.invoke(server)).get());
    }
}
