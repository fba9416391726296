package eval

import (
	"bytes"
	"os"
	"os/exec"
	"testing"
	"time"

	"schemelint/internal/testenv"
)

// BenchmarkAgainstGuile runs each program in both interpreters, and compares their CPU time.
func BenchmarkAgainstGuile(b *testing.B) {
	guile, schemelint := testenv.Require(b, "guile"), testenv.Binary(b)
	for _, name := range []string{"calls", "lists", "floats"} {
		path := testenv.Case(b, "evaluation/bench/"+name+".scm")
		b.Run(name, func(b *testing.B) {
			var ours, theirs time.Duration
			for b.Loop() {
				got, want := runTimed(b, &ours, schemelint, "eval", "--timeout", "5m", path), runTimed(b, &theirs, guile, "--no-auto-compile", path)
				if !bytes.Equal(bytes.TrimSpace(got), want) {
					b.Fatalf("schemelint prints %s, and Guile %s", got, want)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.Seconds()/float64(b.N), "schemelint-s")
			b.ReportMetric(theirs.Seconds()/float64(b.N), "guile-s")
		})
	}
}

func runTimed(b *testing.B, total *time.Duration, program string, args ...string) []byte {
	command := exec.Command(program, args...)
	// Guile would load a compiled copy from its cache, if it had one.
	command.Env = append(os.Environ(), "XDG_CACHE_HOME="+b.TempDir())
	output, err := command.Output()
	if err != nil {
		b.Fatalf("%s: %v", program, err)
	}
	*total += command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	return output
}
