package io.epistream.service.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Pause;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class IdleCommitTest {
    @Test
    void shouldAskForOneCommitOnceTheRecordsHaveStopped() {
        MockProcessorContext<String, Message> context = new MockProcessorContext<>();
        IdleCommit.watch(context);
        IdleCommit.afterRecord();
        Pause.of(IdleCommit.IDLE.multipliedBy(2));

        context.scheduledPunctuators().get(0).getPunctuator().punctuate(0);
        assertThat(context.committed()).isTrue();

        context.resetCommit();
        context.scheduledPunctuators().get(0).getPunctuator().punctuate(0);
        assertThat(context.committed()).isFalse();
    }
}
