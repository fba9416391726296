package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

// cost is what a process took.
type cost struct {
	wall, cpu time.Duration
	output    string
}

// measure runs a command in dir a number of times, and returns the medians and the last output.
func measure(runs int, dir string, command ...string) (cost, error) {
	var walls, cpus []time.Duration
	var output bytes.Buffer
	for range runs {
		var complaints bytes.Buffer
		output.Reset()
		process := exec.Command(command[0], command[1:]...)
		process.Dir, process.Stdout, process.Stderr = dir, &output, &complaints
		start := time.Now()
		if err := process.Run(); err != nil {
			return cost{}, fmt.Errorf("%s: %w\n%.2000s", command[0], err, complaints.String())
		}
		walls = append(walls, time.Since(start))
		cpus = append(cpus, process.ProcessState.UserTime()+process.ProcessState.SystemTime())
	}
	return cost{percentile(walls, 50), percentile(cpus, 50), output.String()}, nil
}

// peakMemory runs a command under GNU time and returns its peak resident size in MB. A child of
// this process would count the memory of its parent.
func (b *bench) peakMemory(dir string, command ...string) (float64, error) {
	report, err := b.write("peak", "")
	if err != nil {
		return 0, err
	}
	if _, err := measure(1, dir, append([]string{"time", "--format=%M", "--output=" + report}, command...)...); err != nil {
		return 0, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, err
	}
	return kibibytesAsMB(string(text))
}

func residentMemory(pid int) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, err
	}
	return kibibytesAsMB(strings.TrimSuffix(field(string(status), "VmRSS"), "kB"))
}

func kibibytesAsMB(text string) (float64, error) {
	size, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return size * 1024 / 1e6, err
}

func percentile(times []time.Duration, percent float64) time.Duration {
	rank := int(math.Ceil(percent / 100 * float64(len(times))))
	return slices.Sorted(slices.Values(times))[rank-1]
}

func ms(d time.Duration) string {
	if d < 100*time.Millisecond {
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%d ms", d.Milliseconds())
}
